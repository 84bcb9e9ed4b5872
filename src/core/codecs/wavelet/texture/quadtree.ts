/** The sets that SPECK can make of a band: squares of 1, 2, 4 and more coefficients, from the corner of the object's bounding box. */
import { cellIndex, createCells, TRANSPARENT, type Band, type Cells } from './bands.ts';

/** All the sets of one size in one band. */
export interface Tier extends Cells {
  readonly band: Band;
  /** A set's side is 2 to this power. */
  readonly order: number;
  readonly finer?: Tier;
  /** The sets of the parent band that cover the same part of the picture, and where our corner lies in that band. */
  readonly parent?: Tier;
  readonly parentX: number;
  readonly parentY: number;
}

function coarserCells(finer: Cells): Cells {
  const cells = createCells({ width: (finer.width + 1) >> 1, height: (finer.height + 1) >> 1 });
  const { peak, stride } = finer;
  for (let y = 0; y < cells.height; y++) {
    let from = cellIndex(finer, 0, 2 * y);
    for (let x = 0, at = cellIndex(cells, 0, y); x < cells.width; x++, from += 2)
      cells.peak[at + x] = Math.max(peak[from], peak[from + 1], peak[from + stride], peak[from + stride + 1]);
  }
  return cells;
}

/** For each band that holds any of the object, the tier whose one set is the whole band. */
export function quadtreesOf(bands: readonly Band[]): Map<Band, Tier> {
  const roots = new Map<Band, Tier>();
  for (const band of bands.filter(({ width }) => width > 0)) {
    const parentRoot = band.parent && roots.get(band.parent);
    let finer: Tier | undefined;
    for (let cells: Cells = band, order = 0; ; cells = coarserCells(cells), order++) {
      let parent = parentRoot;
      while (parent?.finer && parent.order >= order) parent = parent.finer;
      const offset = (axis: 'x' | 'y'): number =>
        parent ? band[axis] - band.subband[axis] - 2 * (parent.band[axis] - parent.band.subband[axis]) : 0;
      const { width, height, stride, peak, significant } = cells;
      const [parentX, parentY] = [offset('x'), offset('y')];
      finer = { width, height, stride, peak, significant, band, order, finer, parent, parentX, parentY };
      if (width === 1 && height === 1) break;
    }
    roots.set(band, finer);
  }
  return roots;
}

/** σ(F) of eq. 6.18: whether the set of the parent band that lies over this one's centre is significant. */
export function isParentSignificant({ parent, order, parentX, parentY }: Tier, x: number, y: number): number {
  if (!parent) return 0;
  const half = (1 << order) >> 1;
  const column = ((x << order) + half + parentX) >> (parent.order + 1);
  const row = ((y << order) + half + parentY) >> (parent.order + 1);
  const isInside = column >= 0 && row >= 0 && column < parent.width && row < parent.height;
  return isInside ? parent.significant[cellIndex(parent, column, row)] : 0;
}

export function forEachCoefficient(
  { band, order }: Tier,
  x: number,
  y: number,
  visit: (at: number) => void,
): void {
  for (let row = y << order; row < Math.min(band.height, (y + 1) << order); row++) {
    for (let column = x << order; column < Math.min(band.width, (x + 1) << order); column++) {
      const at = cellIndex(band, column, row);
      if (band.peak[at] !== TRANSPARENT) visit(at);
    }
  }
}
