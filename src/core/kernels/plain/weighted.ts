/** MPEG's quantisers. Each coefficient has a step of its own: its weight times the scale, over 16. */
import type { Heap } from '../heap.ts';

/** Adds so many eighths of a step to each magnitude, and divides by the step. Gives the number of levels that are not zero. */
export function quantiseWeighted(
  heap: Heap,
  coefficients: number,
  levels: number,
  weights: number,
  scale: number,
  eighths: number,
  limit: number,
): number {
  const matrix = heap.int16(weights, 64);
  const quantised = heap.int16(coefficients, 64).map((value, at) => {
    const step = matrix[at] * scale;
    return (
      Math.sign(value) * Math.min(limit, Math.floor((128 * Math.abs(value) + eighths * step) / (8 * step)))
    );
  });
  heap.int16(levels, 64).set(quantised);
  return quantised.filter((level) => level !== 0).length;
}

/**
 * From levels to coefficients, in place (H.262, 7.4). `dcStep` is 0 for a block that is not intra. To keep inverse
 * transforms from drifting apart, version 1 makes each coefficient odd, and version 2 their sum.
 */
export function dequantiseWeighted(
  heap: Heap,
  block: number,
  weights: number,
  scale: number,
  dcStep: number,
  version: number,
): void {
  const matrix = heap.int16(weights, 64);
  const values = heap.int16(block, 64);
  values.forEach((level, at) => {
    let magnitude = ((2 * Math.abs(level) + (dcStep ? 0 : 1)) * matrix[at] * scale) >> 5;
    if (version === 1 && magnitude > 0 && magnitude % 2 === 0) magnitude--;
    values[at] =
      dcStep && at === 0 ? dcStep * level : Math.max(-2048, Math.min(2047, Math.sign(level) * magnitude));
  });
  if (version === 2 && values.reduce((sum, value) => sum + value) % 2 === 0) values[63] ^= 1;
}
