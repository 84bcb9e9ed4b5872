import type { Heap } from '../heap.ts';

/**
 * Writes to `sums` the 16-bit sum over the window of side 2·radius + 1 around each sample, for a radius up
 * to 7. Edge samples repeat outside the plane. `line` is room to work in, for width + 2·radius sums.
 */
export function windowSums(
  heap: Heap,
  plane: number,
  width: number,
  height: number,
  radius: number,
  sums: number,
  line: number,
): void {
  const results = heap.uint16(sums, width * height);
  const columns = heap.uint16(line, width);
  const within = (position: number, length: number): number => Math.max(0, Math.min(position, length - 1));
  results.fill(0);
  for (let y = 0; y < height; y++) {
    columns.fill(0);
    for (let i = -radius; i <= radius; i++) {
      for (let x = 0; x < width; x++) columns[x] += heap.bytes[plane + within(y + i, height) * width + x];
    }
    for (let i = -radius; i <= radius; i++) {
      for (let x = 0; x < width; x++) results[y * width + x] += columns[within(x + i, width)];
    }
  }
}

/** Writes to `flags` a byte for each 16-bit value: 1 if it exceeds `threshold`, and otherwise 0. */
export function flagAbove(heap: Heap, values: number, count: number, threshold: number, flags: number): void {
  heap.bytes.set(
    heap.uint16(values, count).map((value) => (value > threshold ? 1 : 0)),
    flags,
  );
}
