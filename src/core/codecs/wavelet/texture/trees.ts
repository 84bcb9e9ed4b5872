/** Spatial orientation trees: a coefficient's offspring lie at the same place in the next finer band (Hu, figure 6.12). */
import { cellIndex, TRANSPARENT, type Band } from './bands.ts';
import type { Pyramid } from './plane-coder.ts';

export interface TreeNode {
  readonly band: Band;
  /** The index of its coefficient, or OUTSIDE for a node that only leads to others. */
  readonly at: number;
  /** Branches that hold nothing of the object are pruned. */
  readonly offspring: readonly TreeNode[];
  /** The highest `peak` among its descendants. */
  readonly peakBelow: number;
}

export const OUTSIDE = -1;
const NO_OFFSPRING: readonly TreeNode[] = [];

export function peakOf({ band, at }: TreeNode): number {
  return at === OUTSIDE ? TRANSPARENT : band.peak[at];
}

/** `x` and `y` count from the corner of the subband, and may lie beyond it. */
function nodeOf(
  band: Band,
  x: number,
  y: number,
  candidates: readonly (TreeNode | undefined)[],
): TreeNode | undefined {
  const column = x + band.subband.x - band.x;
  const row = y + band.subband.y - band.y;
  const isInBounds = column >= 0 && row >= 0 && column < band.width && row < band.height;
  const isOpaque = isInBounds && band.peak[cellIndex(band, column, row)] !== TRANSPARENT;
  const offspring = candidates.length > 0 ? candidates.filter((node) => node !== undefined) : NO_OFFSPRING;
  if (!isOpaque && offspring.length === 0) return undefined;
  let peakBelow = TRANSPARENT;
  for (const child of offspring) peakBelow = Math.max(peakBelow, peakOf(child), child.peakBelow);
  return { band, at: isOpaque ? cellIndex(band, column, row) : OUTSIDE, offspring, peakBelow };
}

/** One tree for each place in the low band. Its root has an offspring in each of the three bands beside it. */
export function treesOf(pyramid: Pyramid): TreeNode[] {
  const grow = (index: number, x: number, y: number): TreeNode | undefined => {
    const finer = index + 3;
    const offspring =
      finer < pyramid.length
        ? [
            grow(finer, 2 * x, 2 * y),
            grow(finer, 2 * x + 1, 2 * y),
            grow(finer, 2 * x, 2 * y + 1),
            grow(finer, 2 * x + 1, 2 * y + 1),
          ]
        : NO_OFFSPRING;
    return nodeOf(pyramid[index], x, y, offspring);
  };
  const [low] = pyramid;
  const roots: TreeNode[] = [];
  for (let y = 0; y < low.subband.height; y++) {
    for (let x = 0; x < low.subband.width; x++) {
      const root = nodeOf(low, x, y, [grow(1, x, y), grow(2, x, y), grow(3, x, y)]);
      if (root) roots.push(root);
    }
  }
  return roots;
}

export function forEachDescendant(node: TreeNode, visit: (band: Band, at: number) => void): void {
  for (const child of node.offspring) {
    if (child.at !== OUTSIDE) visit(child.band, child.at);
    forEachDescendant(child, visit);
  }
}
