import type { Heap } from '../heap.ts';

/**
 * Compares a block of at most 64×64 with its match, interpolated as in `blockSad`. By `wanted`, it returns
 * (0) the sum of squared differences, (1) the number of differences above `tolerance`, or (2) the normalised
 * correlation, which is 0 if either is black.
 */
export function blockMeasures(
  { bytes }: Heap,
  block: number,
  match: number,
  stride: number,
  width: number,
  height: number,
  quartersX: number,
  quartersY: number,
  tolerance: number,
  wanted: number,
): number {
  const row = (at: number): number => bytes[at] * (4 - quartersX) + bytes[at + 1] * quartersX;
  let [squares, mismatches, products, blockEnergy, matchEnergy] = [0, 0, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let at = y * stride, end = at + width; at < end; at++) {
      const predicted = (row(match + at) * (4 - quartersY) + row(match + at + stride) * quartersY + 8) >> 4;
      const actual = bytes[block + at];
      squares += (actual - predicted) * (actual - predicted);
      mismatches += Math.abs(actual - predicted) > tolerance ? 1 : 0;
      products += actual * predicted;
      blockEnergy += actual * actual;
      matchEnergy += predicted * predicted;
    }
  }
  const energies = blockEnergy * matchEnergy;
  return [squares, mismatches, energies === 0 ? 0 : products / Math.sqrt(energies)][wanted];
}
