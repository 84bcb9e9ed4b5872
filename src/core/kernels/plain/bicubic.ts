import type { Heap } from '../heap.ts';

/**
 * For each pixel of some runs, filters the 4×4 samples around the place that an affine map takes it to. It writes
 * one 16-bit value after the other, in sixteenths of a level. `padded` is a plane with a margin of 2.
 *
 * - `across` and `down` hold four 16-bit taps, in 256ths, for each 64th of a pixel.
 * - `map` is six 32-bit numbers in 65,536ths: x' = m₀ + m₁·x + m₂·y and y' = m₃ + m₄·x + m₅·y.
 * - A run is three 32-bit numbers: x, y and its length.
 */
export function sampleAffine(
  heap: Heap,
  padded: number,
  width: number,
  height: number,
  across: number,
  down: number,
  map: number,
  runs: number,
  runCount: number,
  samples: number,
): void {
  const { bytes } = heap;
  const [acrossTaps, downTaps] = [across, down].map((taps) => heap.int16(taps, 256));
  const m = heap.int32(map, 6);
  const position = (first: number, x: number, y: number, length: number): number =>
    Math.min(Math.max((m[first] + m[first + 1] * x + m[first + 2] * y + 512) >> 10, 0), 64 * (length - 1));
  for (let run = 0, target = samples; run < runCount; run++) {
    const [start, y, length] = heap.int32(runs + 12 * run, 3);
    for (let x = start; x < start + length; x++, target += 2) {
      const [column, row] = [position(0, x, y, width), position(3, x, y, height)];
      let sum = 0;
      for (let line = 0; line < 4; line++) {
        const at = padded + ((row >> 6) + 1 + line) * (width + 4) + (column >> 6) + 1;
        const term = (tap: number): number => bytes[at + tap] * acrossTaps[4 * (column & 63) + tap];
        sum += (((term(0) + term(1)) >> 2) + ((term(2) + term(3)) >> 2)) * downTaps[4 * (row & 63) + line];
      }
      heap.int16(target, 1)[0] = (sum + 512) >> 10;
    }
  }
}
