/** Hu's improved SA-SPECK (section 6.5.2): every subband starts as a set, and each decision is coded in the context of its neighbours. */
import type { TwoWay } from '../../../entropy/two-way.ts';
import { cellIndex, type Band } from './bands.ts';
import type { Pyramid } from './plane-coder.ts';
import { Contexts, REFINEMENT_PRIORS, SIGN_PRIORS, SIGNIFICANCE_PRIORS } from './priors.ts';
import { isParentSignificant, quadtreesOf, type Tier } from './quadtree.ts';
import { OCCASIONS, QuadtreeCoder } from './speck.ts';

const LABELS = 10;
const SIZE_CLASSES = 3;
const SIGN_LABELS = 5;
const ORIENTATIONS = { LL: 0, HL: 1, LH: 2, HH: 3 } as const;

/** How many significant neighbours a set has, in five grades. Those `along` its band's edges count most. */
function crowdOf(along: number, across: number, diagonal: number): number {
  const weight = 4 * along + 2 * across + diagonal;
  return weight === 0 ? 0 : weight < 3 ? 1 : weight < 6 ? 2 : weight < 10 ? 3 : 4;
}

export class ImprovedSpeck extends QuadtreeCoder {
  readonly significance = new Contexts(SIGNIFICANCE_PRIORS);
  readonly signs = new Contexts(SIGN_PRIORS);
  readonly refinements = new Contexts(REFINEMENT_PRIORS);

  constructor(io: TwoWay, pyramids: readonly Pyramid[]) {
    super(io);
    for (const pyramid of pyramids) for (const root of quadtreesOf(pyramid).values()) this.wait(root, 0, 0);
  }

  /** Eq. 6.13 to 6.18, among the sets of the same size. */
  protected codeSignificance(tier: Tier, x: number, y: number, occasion: number, bit: number): number {
    const { significant: near, stride, order } = tier;
    const at = cellIndex(tier, x, y);
    const h = near[at - 1] + near[at + 1];
    const v = near[at - stride] + near[at + stride];
    const d = near[at - stride - 1] + near[at - stride + 1] + near[at + stride - 1] + near[at + stride + 1];
    const { orientation } = tier.band.subband;
    const crowd =
      orientation === 'HL'
        ? crowdOf(v, h, d)
        : orientation === 'HH'
          ? crowdOf(0, h + v + (d >> 1), d)
          : crowdOf(h, v, d);
    const label = crowd + (LABELS / 2) * isParentSignificant(tier, x, y);
    const situation = Math.min(order, SIZE_CLASSES - 1) * OCCASIONS + occasion;
    return this.significance.code(this.io, situation * LABELS + label, bit);
  }

  /** Tables B.4.2 and B.4.3: the neighbours predict a sign, and the stream says whether they were wrong. */
  protected codeIsNegative({ sign, significant, stride, subband }: Band, at: number, bit: number): number {
    const h = Math.sign(sign[at - 1] * significant[at - 1] + sign[at + 1] * significant[at + 1]);
    const v = Math.sign(
      sign[at - stride] * significant[at - stride] + sign[at + stride] * significant[at + stride],
    );
    const pattern = 3 * h + v;
    const predicted = Number(pattern < 0);
    const context = ORIENTATIONS[subband.orientation] * SIGN_LABELS + Math.abs(pattern);
    return this.signs.code(this.io, context, bit ^ predicted) ^ predicted;
  }

  /** Table B.4.4, for a coefficient's first refinement. The later ones are all but even, and share a context. */
  protected codeRefinement({ magnitude, stride }: Band, at: number, plane: number, bit: number): number {
    const earlier = 2 << plane;
    if (magnitude[at] >= 2 * earlier) return this.refinements.code(this.io, 3, bit);
    const neighbours =
      Number(magnitude[at - 1] >= earlier) +
      Number(magnitude[at + 1] >= earlier) +
      Number(magnitude[at - stride] >= earlier) +
      Number(magnitude[at + stride] >= earlier);
    return this.refinements.code(this.io, (neighbours + 1) >> 1, bit);
  }
}
