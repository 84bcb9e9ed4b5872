/** Sixteenths of a sample, kept within the plane. */
export function positions(samples: v128, offsets: v128, scale: f32, length: i32): v128 {
  const offset = f32x4.floor(f32x4.add(f32x4.mul(offsets, f32x4.splat(scale)), f32x4.splat(0.5)));
  const position = i32x4.add(i32x4.shl(samples, 4), i32x4.trunc_sat_f32x4_s(offset));
  return i32x4.min_s(i32x4.max_s(position, i32x4.splat(0)), i32x4.splat((length - 1) << 4));
}

/** Four values of a row: side by side for luma, and every other one for chroma. */
export function offsetsAt(address: usize, shift: i32): v128 {
  return shift ? f32x4.shuffle(v128.load(address), v128.load(address, 16), 0, 2, 4, 6) : v128.load(address);
}

/** The sample at each of four indices and the one to its right, as pairs of 16-bit lanes. */
function gatherPairs(plane: usize, indices: v128): v128 {
  let pairs = v128.load16_splat(plane + i32x4.extract_lane(indices, 0));
  pairs = v128.load16_lane(plane + i32x4.extract_lane(indices, 1), pairs, 1);
  pairs = v128.load16_lane(plane + i32x4.extract_lane(indices, 2), pairs, 2);
  pairs = v128.load16_lane(plane + i32x4.extract_lane(indices, 3), pairs, 3);
  return i16x8.extend_low_i8x16_u(pairs);
}

/** The weights of the two samples around each position, as pairs of 16-bit lanes. */
function weightPairs(position: v128): v128 {
  const fraction = v128.and(position, i32x4.splat(15));
  return v128.or(i32x4.sub(i32x4.splat(16), fraction), i32x4.shl(fraction, 16));
}

export function warp(
  plane: usize,
  width: i32,
  height: i32,
  dx: usize,
  dy: usize,
  flowWidth: i32,
  shift: i32,
  warped: usize,
): void {
  const scale = <f32>(16 >> shift);
  const lastRow = i32x4.splat((height - 1) * width);
  for (let y = 0; y < height; y++) {
    // Surplus lanes spill into the next row, which then overwrites them.
    for (let x = 0; x < width; x += 4) {
      const luma = 4 * ((y * flowWidth + x) << shift);
      const fromX = positions(
        i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3)),
        offsetsAt(dx + luma, shift),
        scale,
        width,
      );
      const fromY = positions(i32x4.splat(y), offsetsAt(dy + luma, shift), scale, height);
      const column = i32x4.shr_s(fromX, 4);
      const upperRow = i32x4.mul(i32x4.shr_s(fromY, 4), i32x4.splat(width));
      const lowerRow = i32x4.min_s(i32x4.add(upperRow, i32x4.splat(width)), lastRow);
      const upper = i32x4.dot_i16x8_s(gatherPairs(plane, i32x4.add(upperRow, column)), weightPairs(fromX));
      const lower = i32x4.dot_i16x8_s(gatherPairs(plane, i32x4.add(lowerRow, column)), weightPairs(fromX));
      const sum = i32x4.dot_i16x8_s(v128.or(upper, i32x4.shl(lower, 16)), weightPairs(fromY));
      const samples = i32x4.shr_u(i32x4.add(sum, i32x4.splat(128)), 8);
      v128.store32_lane(
        warped + y * width + x,
        i8x16.shuffle(samples, samples, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
        0,
      );
    }
  }
}
