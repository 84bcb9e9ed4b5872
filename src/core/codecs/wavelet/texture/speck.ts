/** SA-SPECK (Hu, appendix B.3): sets of neighbouring coefficients are tested against each threshold, and quartered when they pass. */
import { createBitModels } from '../../../entropy/binary.ts';
import type { TwoWay } from '../../../entropy/two-way.ts';
import { cellIndex, TRANSPARENT, type Band } from './bands.ts';
import { PlaneCoder, type Pyramid, type SetVisitor } from './plane-coder.ts';
import { forEachCoefficient, quadtreesOf, type Tier } from './quadtree.ts';

/** Why a set is tested, which says much about the answer. */
const WAITING = 0;
const AFTER_SIGNIFICANT_SIBLING = 1;
/** Plus the number of siblings that were insignificant. */
const FIRST_SIBLING = 2;
export const OCCASIONS = 5;

const MAX_ORDER = 13;

/** The LIS for sets of one size. A place holds x in its low 16 bits, and y above them. */
interface SetList {
  readonly tiers: Tier[];
  readonly places: number[];
}

/** The quartering of sets, which plain and improved SPECK share. */
export abstract class QuadtreeCoder extends PlaneCoder {
  private readonly lists = Array.from({ length: MAX_ORDER + 1 }, (): SetList => ({ tiers: [], places: [] }));

  protected abstract codeSignificance(
    tier: Tier,
    x: number,
    y: number,
    occasion: number,
    bit: number,
  ): number;

  protected wait(tier: Tier, x: number, y: number): void {
    this.lists[tier.order].tiers.push(tier);
    this.lists[tier.order].places.push((y << 16) | x);
  }

  /** Small sets come first: they lie beside significant ones, so their bits buy most. */
  protected sort(plane: number): void {
    for (const { tiers, places } of this.lists) {
      if (tiers.length === 0) continue;
      let kept = 0;
      for (let i = 0; i < tiers.length; i++) {
        const tier = tiers[i];
        this.turnTo(tier.band);
        if (this.test(tier, places[i] & 0xffff, places[i] >> 16, WAITING, plane)) continue;
        tiers[kept] = tier;
        places[kept++] = places[i];
      }
      tiers.length = places.length = kept;
      this.endPass();
    }
  }

  /** ProcessS. */
  protected test(tier: Tier, x: number, y: number, occasion: number, plane: number): boolean {
    const bit = Number(tier.peak[cellIndex(tier, x, y)] > plane);
    if (!this.codeSignificance(tier, x, y, occasion, bit)) return false;
    this.split(tier, x, y, plane);
    return true;
  }

  /** CodeS. Transparent quarters cost nothing, and nor does the last one if the others were insignificant. */
  private split(tier: Tier, x: number, y: number, plane: number): void {
    const { finer } = tier;
    if (!finer) return this.admit(tier.band, cellIndex(tier, x, y), plane);
    tier.significant[cellIndex(tier, x, y)] = 1;
    const corner = cellIndex(finer, 2 * x, 2 * y);
    let opaque = 0;
    for (let quarter = 0; quarter < 4; quarter++)
      if (finer.peak[corner + (quarter & 1) + (quarter >> 1) * finer.stride] !== TRANSPARENT)
        opaque |= 1 << quarter;
    let occasion = FIRST_SIBLING;
    for (let quarter = 0; quarter < 4; quarter++) {
      if (!((opaque >> quarter) & 1)) continue;
      const column = 2 * x + (quarter & 1);
      const row = 2 * y + (quarter >> 1);
      if (opaque >> quarter === 1 && occasion >= FIRST_SIBLING) {
        this.split(finer, column, row, plane);
      } else if (this.test(finer, column, row, occasion, plane)) {
        occasion = AFTER_SIGNIFICANT_SIBLING;
      } else {
        this.wait(finer, column, row);
        if (occasion >= FIRST_SIBLING) occasion++;
      }
    }
  }

  visitSets(visit: SetVisitor): void {
    let set = 0;
    for (const { tiers, places } of this.lists) {
      tiers.forEach((tier, i) => {
        set++;
        forEachCoefficient(tier, places[i] & 0xffff, places[i] >> 16, (at) => visit(tier.band, at, set));
      });
    }
  }
}

const SIGN = 0;
const REFINEMENT = 1;
const REST = 2;
const SETS = 3;

/** Starts from the low band and the set I of everything else. Its adaptive models know nothing of a set's neighbours. */
export class Speck extends QuadtreeCoder {
  private readonly contexts = createBitModels(SETS + OCCASIONS);
  /** The set I of each pyramid, as the bands that are left in it. */
  private readonly rests: Tier[][] = [];

  constructor(io: TwoWay, pyramids: readonly Pyramid[]) {
    super(io);
    for (const pyramid of pyramids) {
      const roots = [...quadtreesOf(pyramid).values()];
      if (roots.length === 0) continue;
      this.wait(roots[0], 0, 0);
      this.rests.push(roots.slice(1));
    }
  }

  protected override sort(plane: number): void {
    super.sort(plane);
    for (const rest of this.rests) this.testRest(rest, plane);
  }

  /** ProcessI and CodeI: a significant I gives up the three bands of its coarsest level. */
  private testRest(rest: Tier[], plane: number): void {
    while (rest.length > 0) {
      this.turnTo(rest[0].band);
      const bit = Number(rest.some((root) => root.peak[cellIndex(root, 0, 0)] > plane));
      if (!this.io.bit(this.contexts, REST, bit)) return;
      const { level } = rest[0].band.subband;
      for (const root of rest.splice(0, rest.filter(({ band }) => band.subband.level === level).length))
        if (!this.test(root, 0, 0, WAITING, plane)) this.wait(root, 0, 0);
    }
  }

  protected codeSignificance(_tier: Tier, _x: number, _y: number, occasion: number, bit: number): number {
    return this.io.bit(this.contexts, SETS + occasion, bit);
  }

  protected codeIsNegative(_band: Band, _at: number, bit: number): number {
    return this.io.bit(this.contexts, SIGN, bit);
  }

  protected codeRefinement(_band: Band, _at: number, _plane: number, bit: number): number {
    return this.io.bit(this.contexts, REFINEMENT, bit);
  }

  override visitSets(visit: SetVisitor): void {
    super.visitSets(visit);
    this.rests.forEach((rest, i) => {
      for (const root of rest) forEachCoefficient(root, 0, 0, (at) => visit(root.band, at, -1 - i));
    });
  }
}
