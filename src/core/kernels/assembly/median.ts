/** Room for the fourteen values that are still in the running, for four pixels at once. */
const RUNNING = memory.data(14 * 16, 16);

/** Of any 14 of 25 values, neither the least nor the greatest is the median. So drop both, take in one more, and repeat. */
export function medianOf25(source: usize, stride: i32, count: i32, target: usize): void {
  for (let x = 0; x < count; x += 4) {
    const corner = source + 4 * x;
    for (let i = 0; i < 14; i++) v128.store(RUNNING + 16 * i, sampleOf(corner, stride, i));
    for (let size = 14; size >= 3; size--) {
      const last = v128.load(RUNNING + 16 * (size - 1));
      const beforeLast = v128.load(RUNNING + 16 * (size - 2));
      let least = f32x4.pmin(last, beforeLast);
      let greatest = f32x4.pmax(last, beforeLast);
      for (let i = 0; i < size - 2; i++) {
        const value = v128.load(RUNNING + 16 * i);
        const notLeast = f32x4.pmax(value, least);
        least = f32x4.pmin(value, least);
        v128.store(RUNNING + 16 * i, f32x4.pmin(notLeast, greatest));
        greatest = f32x4.pmax(notLeast, greatest);
      }
      if (size > 3) v128.store(RUNNING + 16 * (size - 2), sampleOf(corner, stride, 28 - size));
    }
    v128.store(target + 4 * x, v128.load(RUNNING));
  }
}

function sampleOf(corner: usize, stride: i32, index: i32): v128 {
  return v128.load(corner + 4 * ((index / 5) * stride + (index % 5)));
}
