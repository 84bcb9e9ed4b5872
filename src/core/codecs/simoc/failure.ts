/** Model failure: the parts of the moving objects that synthesis got too wrong (Mulroy, sections 2.4.2.3 and 3.2.3.2). */
import { absoluteDifference } from '../../picture/filters.ts';
import { areaOf, type Mask } from '../../picture/mask.ts';
import { createPlane, type Plane } from '../../picture/picture.ts';
import { median } from '../../shape/morphology.ts';
import { findRegions, type Region } from '../../shape/regions.ts';
import { tidy } from './change.ts';
import type { SimocSettings } from './params.ts';
import { approximateShapes, type Shapes } from './shapes.ts';

export interface Failure {
  /** One for each object. */
  readonly thresholds: readonly number[];
  /** The pixels whose error exceeds their threshold. */
  readonly marked: Mask;
  /** Those pixels, filtered into compact regions. */
  readonly mask: Mask;
  readonly shapes: Shapes;
}

const MAX_ERROR = 255;

export function findModelFailure(
  source: Plane,
  synthesis: Plane,
  moving: Mask,
  settings: SimocSettings,
): Failure {
  const error = absoluteDifference(source, synthesis).data;
  const objects = findRegions(moving);
  const failureAbove = (thresholds: readonly number[]): Failure => {
    const marked = createPlane(source);
    objects.forEach((object, index) => markAbove(error, object, thresholds[index], marked.data));
    const mask = tidy(median(marked, 2), settings.minFailure);
    return { thresholds, marked, mask, shapes: approximateShapes(mask, settings) };
  };
  return settings.failure === 'area'
    ? largestWithin(settings.area, (threshold) => failureAbove(objects.map(() => threshold)))
    : failureAbove(objects.map((object) => varianceThreshold(histogramOf(error, object), settings.variance)));
}

function markAbove(error: Uint8Array, object: Region, threshold: number, marked: Uint8Array): void {
  // The sign bit stands in for a comparison, whose branch could not be predicted.
  for (const { start, end } of object)
    for (let i = start; i < end; i++) marked[i] = (threshold - error[i]) >>> 31;
}

function histogramOf(error: Uint8Array, object: Region): Uint32Array {
  const histogram = new Uint32Array(MAX_ERROR + 1);
  for (const { start, end } of object) for (let i = start; i < end; i++) histogram[error[i]]++;
  return histogram;
}

/** The thesis's loop: raise T until the errors below it reach `variance`, and then take T − 1. */
export function varianceThreshold(histogram: Uint32Array, variance: number): number {
  const largestError = histogram.findLastIndex((count) => count > 0);
  let pixels = 0;
  let squares = 0;
  for (let error = 0; error < largestError; error++) {
    pixels += histogram[error];
    squares += histogram[error] * error * error;
    if (pixels > 0 && squares >= variance * pixels) return error;
  }
  return largestError;
}

/** Finds a low threshold whose polygons stay within the limit, by doubling and then halving the step. */
function largestWithin(limit: number, failureAt: (threshold: number) => Failure): Failure {
  const fits = (failure: Failure): boolean => areaOf(failure.shapes.mask) <= limit;
  let tooLow = -1;
  let threshold = 7;
  let best = failureAt(threshold);
  while (!fits(best)) {
    tooLow = threshold;
    threshold = 2 * threshold + 1;
    best = failureAt(threshold);
  }
  while (threshold - tooLow > 1) {
    const middle = (tooLow + threshold) >> 1;
    const failure = failureAt(middle);
    if (fits(failure)) [threshold, best] = [middle, failure];
    else tooLow = middle;
  }
  return best;
}
