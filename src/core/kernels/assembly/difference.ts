/** WebAssembly has no SAD instruction. Of two saturating subtractions, one is the distance and one is zero. */
export function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

export function absoluteDifference(a: usize, b: usize, count: i32): void {
  for (let i = 0; i < count; i += 16) v128.store(a + i, distance(v128.load(a + i), v128.load(b + i)));
}

/** Few enough samples for their squared errors to fit in the 32-bit lanes. */
const CHUNK = 16384;

export function squaredError(a: usize, b: usize, count: i32): f64 {
  let total: f64 = 0;
  let i = 0;
  while (i + 8 <= count) {
    const last = min(i + CHUNK, count - 8);
    let sums = i32x4.splat(0);
    for (; i <= last; i += 8) {
      const error = i16x8.sub(v128.load8x8_u(a + i), v128.load8x8_u(b + i));
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(error, error));
    }
    total += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    total += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  for (; i < count; i++) {
    const error = <i32>load<u8>(a + i) - <i32>load<u8>(b + i);
    total += error * error;
  }
  return total;
}
