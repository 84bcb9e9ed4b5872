import type { Heap } from '../heap.ts';

/** Writes to `target` the medians of `count` windows of 5×5 floats, whose top left corners run on from `source`. */
export function medianOf25(heap: Heap, source: number, stride: number, count: number, target: number): void {
  const samples = heap.float32(source, 4 * stride + count + 4);
  const medians = heap.float32(target, count);
  for (let x = 0; x < count; x++) {
    medians[x] = new Float32Array(25)
      .map((_, i) => samples[x + Math.floor(i / 5) * stride + (i % 5)])
      .sort()[12];
  }
}
