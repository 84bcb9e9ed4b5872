/**
 * MPEG-4's still texture mode with its bi-level quantiser. The low band goes first, by DPCM. The other bands follow
 * plane by plane, tree by tree, and one symbol ends a branch that has nothing new: Shapiro's zerotree.
 */
import { createBitModels } from '../../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../../entropy/two-way.ts';
import { cellIndex, MAX_PLANES, TRANSPARENT, type Band } from './bands.ts';
import { PlaneCoder, type Pyramid, type SetVisitor } from './plane-coder.ts';
import { forEachDescendant, OUTSIDE, peakOf, treesOf, type TreeNode } from './trees.ts';

const MAX_LEVELS = 16;

export class Zerotree extends PlaneCoder {
  private readonly trees: TreeNode[];
  /** A node's type is two decisions: whether it has a value, and whether any descendant has. */
  private readonly values = createBitModels(2 * MAX_LEVELS);
  private readonly branches = createBitModels(4 * MAX_LEVELS);
  private readonly refinements = createBitModels(1);
  private readonly differences = createNumberModels();
  /** The nodes below which something is significant, now or before. */
  private readonly opened = new Set<TreeNode>();
  /** For each node, an encoder has a bit for every plane in which one of its descendants starts. */
  private readonly starts = new Map<TreeNode, number>();
  private unsentLowBands: Band[];

  /** The low band is quantised in steps of 2 to the power `lowPlane`, which a decoder reads from the stream. */
  constructor(
    io: TwoWay,
    pyramids: readonly Pyramid[],
    private readonly lowPlane: number,
  ) {
    super(io);
    this.trees = pyramids.flatMap(treesOf).flatMap((root) => root.offspring);
    this.unsentLowBands = pyramids.map(([low]) => low);
  }

  protected sort(plane: number): void {
    if (this.unsentLowBands.length > 0) {
      const lowPlane = this.io.uniform(MAX_PLANES, this.lowPlane);
      for (const band of this.unsentLowBands) this.codeLowBand(band, lowPlane);
      this.unsentLowBands = [];
    }
    for (const tree of this.trees) {
      this.turnTo(tree.band);
      this.codeTree(tree, plane);
    }
  }

  /** Each value is predicted from the left or from above, whichever way the band changes less. */
  private codeLowBand(band: Band, plane: number): void {
    const { magnitude, sign, stride } = band;
    const levels = new Int32Array(magnitude.length);
    this.turnTo(band);
    for (let y = 0; y < band.height; y++) {
      for (let x = 0, at = cellIndex(band, 0, y); x < band.width; x++, at++) {
        if (band.peak[at] === TRANSPARENT) continue;
        const [a, b, c] = [levels[at - 1], levels[at - stride - 1], levels[at - stride]];
        const predicted = Math.abs(a - b) < Math.abs(b - c) ? c : a;
        levels[at] =
          predicted + this.io.signed(this.differences, 0, sign[at] * (magnitude[at] >> plane) - predicted);
        magnitude[at] |= Math.abs(levels[at]) << plane;
        sign[at] = levels[at] < 0 ? -1 : 1;
        band.lowest[at] = plane;
        band.significant[at] = Number(levels[at] !== 0);
      }
    }
  }

  private codeTree(node: TreeNode, plane: number): void {
    const { band, at, offspring } = node;
    const situation = 2 * band.subband.level + Number(this.opened.has(node));
    if (
      at !== OUTSIDE &&
      !band.significant[at] &&
      this.io.bit(this.values, situation, Number(peakOf(node) > plane))
    )
      this.admit(band, at, plane);
    if (offspring.length === 0) return;
    const hasValue = at === OUTSIDE ? 0 : band.significant[at];
    if (!this.io.bit(this.branches, 2 * situation + hasValue, (this.startsBelow(node) >> plane) & 1)) return;
    this.opened.add(node);
    for (const child of offspring) this.codeTree(child, plane);
  }

  private startsBelow(node: TreeNode): number {
    if (node.peakBelow <= 0) return 0;
    let planes = this.starts.get(node);
    if (planes === undefined) {
      planes = 0;
      for (const child of node.offspring)
        planes |= this.startsBelow(child) | ((1 << Math.max(0, peakOf(child))) >> 1);
      this.starts.set(node, planes);
    }
    return planes;
  }

  protected codeIsNegative(_band: Band, _at: number, bit: number): number {
    return this.io.uniform(2, bit);
  }

  protected codeRefinement(_band: Band, _at: number, _plane: number, bit: number): number {
    return this.io.bit(this.refinements, 0, bit);
  }

  visitSets(visit: SetVisitor): void {
    let sets = 0;
    const walk = (node: TreeNode): void => {
      const set = sets++;
      if (node.at !== OUTSIDE && !node.band.significant[node.at]) visit(node.band, node.at, set);
      if (this.opened.has(node)) node.offspring.forEach(walk);
      else forEachDescendant(node, (band, at) => visit(band, at, set));
    };
    this.trees.forEach(walk);
  }
}
