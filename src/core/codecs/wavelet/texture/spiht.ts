/** SA-SPIHT (Hu, appendix B.2): the sets are trees across the bands, and every decision is sent as a plain bit. */
import type { TwoWay } from '../../../entropy/two-way.ts';
import type { Band } from './bands.ts';
import { PlaneCoder, type Pyramid, type SetVisitor } from './plane-coder.ts';
import { forEachDescendant, OUTSIDE, peakOf, treesOf, type TreeNode } from './trees.ts';

interface TreeSet {
  readonly node: TreeNode;
  /** Type A is all descendants of the node. Type B leaves out its offspring. */
  readonly type: 'A' | 'B';
}

export class Spiht extends PlaneCoder {
  /** The LIP and the LIS. */
  private pixels: TreeNode[];
  private sets: TreeSet[];

  constructor(io: TwoWay, pyramids: readonly Pyramid[]) {
    super(io);
    const roots = pyramids.flatMap(treesOf);
    this.pixels = roots.filter(({ at }) => at !== OUTSIDE);
    this.sets = roots.filter(({ offspring }) => offspring.length > 0).map((node) => ({ node, type: 'A' }));
  }

  protected sort(plane: number): void {
    this.pixels = this.pixels.filter((node) => !this.testPixel(node, plane));
    this.endPass();
    const waiting: TreeSet[] = [];
    // The list grows while it is walked.
    for (const set of this.sets) if (!this.testSet(set, plane)) waiting.push(set);
    this.sets = waiting;
  }

  private testPixel(node: TreeNode, plane: number): boolean {
    this.turnTo(node.band);
    if (!this.io.uniform(2, Number(peakOf(node) > plane))) return false;
    this.admit(node.band, node.at, plane);
    return true;
  }

  private testSet({ node, type }: TreeSet, plane: number): boolean {
    const { offspring, peakBelow } = node;
    this.turnTo(node.band);
    const isSignificant =
      type === 'A' ? peakBelow > plane : offspring.some((child) => child.peakBelow > plane);
    if (!this.io.uniform(2, Number(isSignificant))) return false;
    const parents = offspring.filter((child) => child.offspring.length > 0);
    if (type === 'B') {
      for (const child of parents) this.sets.push({ node: child, type: 'A' });
    } else {
      for (const child of offspring)
        if (child.at !== OUTSIDE && !this.testPixel(child, plane)) this.pixels.push(child);
      if (parents.length > 0) this.sets.push({ node, type: 'B' });
    }
    return true;
  }

  protected codeIsNegative(_band: Band, _at: number, bit: number): number {
    return this.io.uniform(2, bit);
  }

  protected codeRefinement(_band: Band, _at: number, _plane: number, bit: number): number {
    return this.io.uniform(2, bit);
  }

  visitSets(visit: SetVisitor): void {
    this.pixels.forEach(({ band, at }, i) => visit(band, at, -1 - i));
    this.sets.forEach(({ node, type }, set) => {
      for (const top of type === 'A' ? [node] : node.offspring)
        forEachDescendant(top, (band, at) => visit(band, at, set));
    });
  }
}
