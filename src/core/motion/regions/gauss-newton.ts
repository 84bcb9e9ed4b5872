/** The squared prediction error of a region near one motion, as a quadratic in the six parameters. */
import { LeastSquares } from '../global/least-squares.ts';
import type { Affine } from './affine.ts';

/**
 * Sums over the pixels, with r the error and (gx, gy) the reference's gradient. Those of two regions at the same
 * motion add up to those of both.
 */
export type Linearisation = Float64Array;

/** Where each sum starts. The first four come times 1, x, y, x², xy and y², and the next two times 1, x and y. */
export const SUM = { gxgx: 0, gxgy: 6, gygy: 12, one: 18, gxr: 24, gyr: 27, rr: 30, length: 31 } as const;

/** The place among those six of the product of two of 1, x and y. */
const PRODUCT = [0, 1, 2, 1, 3, 4, 2, 4, 5];
/** A step pays this for each pixel that it moves by 1, so that flat regions stay where they are (Levenberg). */
const DAMPING = 0.5;
/** A step pays this times the square of each slope, so that small regions do not fit their noise. */
const STIFFNESS = 2000;

export function sumOf(a: Linearisation, b: Linearisation): Linearisation {
  const sum = a.slice();
  for (let i = 0; i < SUM.length; i++) sum[i] += b[i];
  return sum;
}

export interface Step {
  readonly change: Affine;
  /** The fall of the error that the quadratic promises. */
  readonly gain: number;
}

export function gaussNewtonStep(sums: Linearisation): Step {
  const normal = new Float64Array(6 * 7);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const at = PRODUCT[3 * i + j];
      const restraint = DAMPING * sums[SUM.one + at] + (i === j && i > 0 ? STIFFNESS : 0);
      normal[7 * i + j] = sums[SUM.gxgx + at] + restraint;
      normal[7 * i + j + 3] = sums[SUM.gxgy + at];
      normal[7 * (i + 3) + j + 3] = sums[SUM.gygy + at] + restraint;
    }
  }
  for (let i = 0; i < 6; i++) normal[7 * i + 6] = sums[SUM.gxr + i];
  const { solution } = new LeastSquares(6, normal).solve();
  let gain = 0;
  for (let i = 0; i < 6; i++) gain += solution[i] * sums[SUM.gxr + i];
  return { change: Array.from(solution), gain };
}
