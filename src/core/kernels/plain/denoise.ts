import type { Heap } from '../heap.ts';
import { forwardDct, inverseDct } from './dct.ts';

/**
 * Takes 8×8 samples less mid-grey and times 8, and drops their AC coefficients below `limit`. The result is added
 * to the floats at `sums` with a weight that is added to those at `weights`. A block that few coefficients describe
 * holds no edge, and weighs more. All three planes have one `stride`, and `block` is room for 64 16-bit values.
 */
export function addDenoisedBlock(
  heap: Heap,
  samples: number,
  stride: number,
  limit: number,
  block: number,
  sums: number,
  weights: number,
): void {
  const values = heap.int16(block, 64);
  const offsetOf = (i: number): number => (i >> 3) * stride + (i & 7);
  values.forEach((_, i) => (values[i] = 8 * (heap.bytes[samples + offsetOf(i)] - 128)));
  forwardDct(heap, block, 1);
  let kept = 1;
  for (let i = 1; i < 64; i++) {
    if (Math.abs(values[i]) < limit) values[i] = 0;
    else kept++;
  }
  inverseDct(heap, block, 1);
  const weight = Math.fround(1 / kept);
  const floats = new Float32Array(heap.bytes.buffer);
  values.forEach((value, i) => {
    floats[sums / 4 + offsetOf(i)] += Math.fround(weight * value);
    floats[weights / 4 + offsetOf(i)] += weight;
  });
}
