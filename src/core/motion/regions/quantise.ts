/** The code for a region's motion that costs least in error and bits together. */
import { priceOf } from '../../entropy/two-way.ts';
import { clamp } from '../../picture/geometry.ts';
import { AT_REST, offsetAt, plus, type Affine } from './affine.ts';
import type { RegionMatcher } from './matcher.ts';
import {
  codeMotion,
  isSlope,
  motionOf,
  NO_MOTION,
  stepSizes,
  type MotionCode,
  type MotionModels,
  type Turn,
} from './motion-coding.ts';

export interface Quantiser {
  readonly matcher: RegionMatcher;
  readonly models: MotionModels;
  /** The step of a small region's shift, in pixels. */
  readonly precision: number;
  /** The squared error that one bit is worth. */
  readonly bitPrice: number;
}

const MOST_PASSES = 3;
/** Far beyond any real motion, and well within what the syntax holds. */
const MOST_STEPS = 1 << 16;

export function quantiseMotion(
  { matcher, models, precision, bitPrice }: Quantiser,
  turn: Turn,
  exact: Affine,
): MotionCode {
  const { runs, extent, predictors } = turn;
  const sizes = stepSizes(extent, precision);
  let best = NO_MOTION;
  let least = Infinity;
  const consider = (code: MotionCode): void => {
    const price = bitPrice * priceOf((io) => codeMotion(io, models, turn, code));
    const cost = price < least ? price + matcher.error(runs, motionOf(turn, code, precision)) : least;
    if (cost < least) [best, least] = [code, cost];
  };

  predictors.forEach((known, predictor) => {
    const change = plus(exact, known, -1);
    const shift = offsetAt(change, extent.centre);
    const steps = [shift.x, change[1], change[2], shift.y, change[4], change[5]].map((value, i) =>
      clamp(Math.round(value / sizes[i]), -MOST_STEPS, MOST_STEPS),
    );
    consider({ predictor, steps: AT_REST });
    consider({ predictor, steps: steps.map((count, i) => (isSlope(i) ? 0 : count)) });
    consider({ predictor, steps });
  });

  for (let pass = 0, before = Infinity; pass < MOST_PASSES && least < before; pass++) {
    before = least;
    for (let i = 0; i < sizes.length; i++) {
      const { predictor, steps } = best;
      const count = steps[i];
      for (const other of [count - 1, count + 1, ...(Math.abs(count) > 1 ? [0] : [])])
        consider({ predictor, steps: steps.with(i, other) });
    }
  }
  return best;
}
