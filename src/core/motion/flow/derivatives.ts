/** The derivatives in the constraint fx·u + fy·v + ft = 0. Time runs from the current picture to the reference. */
import type { Flow } from '../../picture/flow.ts';
import {
  blurRaster,
  filterRaster,
  FOUR_POINT_DIFFERENCE,
  gaussianTaps,
  gradientOf,
  type Gradient,
  type Taps,
} from '../../picture/raster-filters.ts';
import { warpRaster, weightedSum, type Raster } from '../../picture/raster.ts';

export interface Derivatives extends Gradient {
  readonly t: Raster;
}

const PAIR_MEAN: Taps = [0, 1 / 2, 1 / 2];
const PAIR_DIFFERENCE: Taps = [0, -1, 1];

/** Horn and Schunck's: the mean of the four first differences along each axis of a 2×2×2 cube. */
export function cubeDerivatives(current: Raster, reference: Raster): Derivatives {
  const mean = weightedSum([current, reference], PAIR_MEAN.slice(1));
  return {
    x: filterRaster(mean, PAIR_DIFFERENCE, PAIR_MEAN),
    y: filterRaster(mean, PAIR_MEAN, PAIR_DIFFERENCE),
    t: filterRaster(weightedSum([current, reference], PAIR_DIFFERENCE.slice(1)), PAIR_MEAN),
  };
}

/** Barron, Fleet and Beauchemin's: a Gaussian in space and time, then four-point differences. Takes 5, 7, … frames. */
export function smoothedDerivatives(
  frames: readonly Raster[],
  sigma: number,
  timeSigma: number,
): Derivatives {
  const inTime = gaussianTaps(
    Math.max(timeSigma, Number.EPSILON),
    (frames.length - FOUR_POINT_DIFFERENCE.length) / 2,
  );
  const smoothed = FOUR_POINT_DIFFERENCE.map((_, first) =>
    blurRaster(weightedSum(frames.slice(first, first + inTime.length), inTime), sigma),
  );
  return { ...gradientOf(smoothed[2]), t: weightedSum(smoothed, FOUR_POINT_DIFFERENCE) };
}

/** Of the current picture and the reference warped by `flow`, so that only what the flow misses is left in ft. */
export function warpedDerivatives(current: Raster, reference: Raster, flow: Flow): Derivatives {
  const warped = warpRaster(reference, flow);
  return {
    ...gradientOf(weightedSum([current, warped], [0.5, 0.5])),
    t: weightedSum([current, warped], [-1, 1]),
  };
}

/** Whether a pixel's match lies in the reference. Outside it there is nothing to compare. */
export function staysInside({ width, height, dx, dy }: Flow, x: number, y: number): boolean {
  const toX = x + dx[y * width + x];
  const toY = y + dy[y * width + x];
  return toX >= 0 && toX <= width - 1 && toY >= 0 && toY <= height - 1;
}
