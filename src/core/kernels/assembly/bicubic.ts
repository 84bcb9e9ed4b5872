function position(sixteenBits: i32, length: i32): i32 {
  return min(max((sixteenBits + 512) >> 10, 0), (length - 1) << 6);
}

export function sampleAffine(
  padded: usize,
  width: i32,
  height: i32,
  across: usize,
  down: usize,
  map: usize,
  runs: usize,
  runCount: i32,
  samples: usize,
): void {
  const stride = width + 4;
  const xPerColumn = load<i32>(map, 4);
  const yPerColumn = load<i32>(map, 16);
  for (let run = runs, end = runs + 12 * runCount; run < end; run += 12) {
    const x = load<i32>(run);
    const y = load<i32>(run, 4);
    let fromX = load<i32>(map) + xPerColumn * x + load<i32>(map, 8) * y;
    let fromY = load<i32>(map, 12) + yPerColumn * x + load<i32>(map, 20) * y;
    for (let left = load<i32>(run, 8); left > 0; left--) {
      const column = position(fromX, width);
      const row = position(fromY, height);
      const corner = padded + ((row >> 6) + 1) * stride + (column >> 6) + 1;
      const upper = v128.load32_lane(corner + stride, v128.load32_zero(corner), 1);
      const lower = v128.load32_lane(corner + 3 * stride, v128.load32_zero(corner + 2 * stride), 1);
      const taps = v128.load64_splat(across + 8 * (column & 63));
      const halves = i16x8.narrow_i32x4_s(
        i32x4.shr_s(i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(upper), taps), 2),
        i32x4.shr_s(i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(lower), taps), 2),
      );
      const weights = v128.load64_zero(down + 8 * (row & 63));
      let sum = i32x4.dot_i16x8_s(halves, i16x8.shuffle(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3));
      sum = i32x4.add(sum, i32x4.shuffle(sum, sum, 2, 3, 0, 1));
      store<i16>(samples, (i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1) + 512) >> 10);
      samples += 2;
      fromX += xPerColumn;
      fromY += yPerColumn;
    }
  }
}
