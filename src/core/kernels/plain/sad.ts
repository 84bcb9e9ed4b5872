import type { Heap } from '../heap.ts';

/**
 * Writes to `surface` the 16-bit sum of absolute differences between a block of at most 256 pixels and the
 * one at `match`, for every displacement up to ±`range`. Returns the index of the minimum; among equals,
 * that of the shortest displacement.
 */
export function sadSurface(
  heap: Heap,
  block: number,
  match: number,
  stride: number,
  width: number,
  height: number,
  range: number,
  surface: number,
): number {
  const { bytes } = heap;
  const sums = heap.uint16(surface, (2 * range + 1) * (2 * range + 1));
  let best = 0;
  let shortest = Infinity;
  for (let dy = -range, index = 0; dy <= range; dy++) {
    for (let dx = -range; dx <= range; dx++, index++) {
      const displaced = match + dy * stride + dx;
      let sum = 0;
      for (let y = 0; y < height; y++) {
        for (let at = y * stride, end = at + width; at < end; at++) {
          sum += Math.abs(bytes[block + at] - bytes[displaced + at]);
        }
      }
      sums[index] = sum;
      if (sum < sums[best] || (sum === sums[best] && dx * dx + dy * dy < shortest)) {
        best = index;
        shortest = dx * dx + dy * dy;
      }
    }
  }
  return best;
}

/**
 * The sum of absolute differences between a block and the one that lies 0 to 3 quarter pixels right of and
 * below `match`, interpolated bilinearly. Each difference is multiplied by its byte in `mask`; the
 * bytes of one column must add up to 257 at most.
 */
export function blockSad(
  { bytes }: Heap,
  block: number,
  match: number,
  mask: number,
  stride: number,
  width: number,
  height: number,
  quartersX: number,
  quartersY: number,
): number {
  const row = (at: number): number => bytes[at] * (4 - quartersX) + bytes[at + 1] * quartersX;
  let sum = 0;
  for (let y = 0; y < height; y++) {
    for (let at = y * stride, end = at + width; at < end; at++) {
      const predicted = (row(match + at) * (4 - quartersY) + row(match + at + stride) * quartersY + 8) >> 4;
      sum += Math.abs(bytes[block + at] - predicted) * bytes[mask + at];
    }
  }
  return sum;
}
