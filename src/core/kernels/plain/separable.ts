import type { Heap } from '../heap.ts';

/**
 * Writes to `target` a plane of floats, filtered by the taps at `down` and then by those at `across`. Both counts
 * are odd, and edge samples repeat. `line` is room to work in, for width + acrossCount floats.
 */
export function separableFilter(
  heap: Heap,
  source: number,
  width: number,
  height: number,
  across: number,
  acrossCount: number,
  down: number,
  downCount: number,
  line: number,
  target: number,
): void {
  const [samples, results] = [source, target].map((address) => heap.float32(address, width * height));
  const columns = heap.float32(line, width);
  const weigh = (
    taps: Float32Array,
    centre: number,
    length: number,
    sample: (at: number) => number,
  ): number =>
    taps.reduce((sum, tap, i) => {
      const at = Math.max(0, Math.min(centre + i - (taps.length >> 1), length - 1));
      return Math.fround(sum + Math.fround(tap * sample(at)));
    }, 0);
  const [acrossTaps, downTaps] = [heap.float32(across, acrossCount), heap.float32(down, downCount)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      columns[x] = weigh(downTaps, y, height, (row) => samples[row * width + x]);
    for (let x = 0; x < width; x++)
      results[y * width + x] = weigh(acrossTaps, x, width, (column) => columns[column]);
  }
}
