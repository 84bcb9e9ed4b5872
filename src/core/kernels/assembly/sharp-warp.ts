import { sumOfLanes } from './sad';
import { offsetsAt, positions } from './warp';

/** Eight samples of a row, times one tap. */
function weighRow(row: usize, tap: usize): v128 {
  return i16x8.mul(v128.load8x8_u(row), v128.load16_splat(tap));
}

/** Four partial sums of the sample at a position in sixteenths, less mid-grey, times 128². */
function partialSums(plane: usize, stride: i32, taps: usize, x: i32, y: i32): v128 {
  const first = plane + ((y >> 4) - 2) * stride + (x >> 4) - 2;
  const down = taps + ((y & 15) << 4);
  // The sum may wrap on its way, but with mid-grey taken off it ends within 16 bits.
  let columns = i16x8.add(weighRow(first, down), i16x8.splat(-16384));
  columns = i16x8.add(columns, weighRow(first + stride, down + 2));
  columns = i16x8.add(columns, weighRow(first + 2 * stride, down + 4));
  columns = i16x8.add(columns, weighRow(first + 3 * stride, down + 6));
  columns = i16x8.add(columns, weighRow(first + 4 * stride, down + 8));
  columns = i16x8.add(columns, weighRow(first + 5 * stride, down + 10));
  return i32x4.dot_i16x8_s(columns, v128.load(taps + ((x & 15) << 4)));
}

function addPairs(a: v128, b: v128): v128 {
  return i32x4.add(i32x4.shuffle(a, b, 0, 2, 4, 6), i32x4.shuffle(a, b, 1, 3, 5, 7));
}

function fourSamples(plane: usize, stride: i32, taps: usize, x: v128, y: v128): v128 {
  const a = inline.always(
    partialSums(plane, stride, taps, i32x4.extract_lane(x, 0), i32x4.extract_lane(y, 0)),
  );
  const b = inline.always(
    partialSums(plane, stride, taps, i32x4.extract_lane(x, 1), i32x4.extract_lane(y, 1)),
  );
  const c = inline.always(
    partialSums(plane, stride, taps, i32x4.extract_lane(x, 2), i32x4.extract_lane(y, 2)),
  );
  const d = inline.always(
    partialSums(plane, stride, taps, i32x4.extract_lane(x, 3), i32x4.extract_lane(y, 3)),
  );
  const sums = i32x4.add(addPairs(addPairs(a, b), addPairs(c, d)), i32x4.splat((128 << 14) + 8192));
  return i32x4.min_s(i32x4.max_s(i32x4.shr_s(sums, 14), i32x4.splat(0)), i32x4.splat(255));
}

export function warpSharply(
  plane: usize,
  stride: i32,
  width: i32,
  height: i32,
  taps: usize,
  dx: usize,
  dy: usize,
  flowWidth: i32,
  shift: i32,
  warped: usize,
): void {
  const scale = <f32>(16 >> shift);
  for (let y = 0; y < height; y++) {
    // Surplus lanes spill into the next row, which then overwrites them.
    for (let x = 0; x < width; x += 4) {
      const luma = 4 * ((y * flowWidth + x) << shift);
      const columns = i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3));
      const fromX = positions(columns, offsetsAt(dx + luma, shift), scale, width);
      const fromY = positions(i32x4.splat(y), offsetsAt(dy + luma, shift), scale, height);
      const samples = inline.always(fourSamples(plane, stride, taps, fromX, fromY));
      const packed = i8x16.shuffle(samples, samples, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
      v128.store32_lane(warped + y * width + x, packed, 0);
    }
  }
}

function fourBytes(address: usize): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address)));
}

/** One component of the flow at four pixels of a row, from its values at the square's corners. */
function blendCorners(corners: usize, across: v128, down: f32): v128 {
  const left = load<f32>(corners) + (load<f32>(corners, 8) - load<f32>(corners)) * down;
  const right = load<f32>(corners, 4) + (load<f32>(corners, 12) - load<f32>(corners, 4)) * down;
  return f32x4.add(f32x4.splat(left), f32x4.mul(f32x4.splat(right - left), across));
}

export function warpedSquareError(
  plane: usize,
  stride: i32,
  width: i32,
  height: i32,
  taps: usize,
  source: usize,
  mask: usize,
  corners: usize,
  left: i32,
  top: i32,
  side: i32,
): i32 {
  const perPixel = <f32>1 / <f32>side;
  const endX = min(left + side, width);
  let squares = i32x4.splat(0);
  for (let y = max(top, 0); y < min(top + side, height); y++) {
    const down = (<f32>(y - top) + 0.5) * perPixel;
    for (let x = max(left, 0) + 4 * (y & 1); x < endX; x += 8) {
      if (load<u32>(mask + y * width + x) == 0) continue;
      const columns = i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3));
      const inside = f32x4.convert_i32x4_s(i32x4.sub(columns, i32x4.splat(left)));
      const across = f32x4.mul(f32x4.add(inside, f32x4.splat(0.5)), f32x4.splat(perPixel));
      const fromX = positions(columns, blendCorners(corners, across, down), 16, width);
      const fromY = positions(i32x4.splat(y), blendCorners(corners + 16, across, down), 16, height);
      const error = i32x4.sub(
        inline.always(fourSamples(plane, stride, taps, fromX, fromY)),
        fourBytes(source + y * width + x),
      );
      const counts = v128.and(
        i32x4.neg(fourBytes(mask + y * width + x)),
        i32x4.lt_s(columns, i32x4.splat(endX)),
      );
      squares = i32x4.add(squares, v128.and(i32x4.mul(error, error), counts));
    }
  }
  return 2 * sumOfLanes(squares);
}
