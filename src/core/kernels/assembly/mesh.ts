/** Sixty-fourths of a sample, kept within the plane. */
function phased(position: v128, length: i32): v128 {
  const rounded = i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(position, f32x4.splat(64)), f32x4.splat(0.5)));
  return i32x4.min_s(i32x4.max_s(rounded, i32x4.splat(0)), i32x4.splat((length - 1) << 6));
}

/** Byte offsets of the samples at or before each position. */
function offsetsOf(x: v128, y: v128, stride: i32): v128 {
  return i32x4.shl(i32x4.add(i32x4.mul(i32x4.shr_s(y, 6), i32x4.splat(stride)), i32x4.shr_s(x, 6)), 2);
}

function sumOfLanes(v: v128): f32 {
  return (
    f32x4.extract_lane(v, 0) +
    f32x4.extract_lane(v, 2) +
    (f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 3))
  );
}

/** Four columns of four rows, filtered downwards. */
function columns(at: usize, row: usize, taps: usize): v128 {
  return f32x4.add(
    f32x4.add(
      f32x4.mul(v128.load(at), v128.load32_splat(taps)),
      f32x4.mul(v128.load(at + row), v128.load32_splat(taps, 4)),
    ),
    f32x4.add(
      f32x4.mul(v128.load(at + 2 * row), v128.load32_splat(taps, 8)),
      f32x4.mul(v128.load(at + 3 * row), v128.load32_splat(taps, 12)),
    ),
  );
}

export function resample(
  plane: usize,
  stride: i32,
  width: i32,
  height: i32,
  xs: usize,
  ys: usize,
  count: i32,
  taps: usize,
  samples: usize,
): void {
  const row = <usize>(4 * stride);
  for (let i: usize = 0; i < <usize>(4 * count); i += 4) {
    const x = i32x4.extract_lane(phased(v128.load32_splat(xs + i), width), 0);
    const y = i32x4.extract_lane(phased(v128.load32_splat(ys + i), height), 0);
    const centre = plane + 4 * ((y >> 6) * stride + (x >> 6));
    if (((x | y) & 63) === 0) {
      store<f32>(samples + i, load<f32>(centre));
      continue;
    }
    const upper = centre - 3 * row - 12;
    const lower = upper + 4 * row;
    const across = taps + 32 * (x & 63);
    const down = taps + 32 * (y & 63);
    const left = inline.always(f32x4.add(columns(upper, row, down), columns(lower, row, down + 16)));
    const right = inline.always(
      f32x4.add(columns(upper + 16, row, down), columns(lower + 16, row, down + 16)),
    );
    store<f32>(
      samples + i,
      sumOfLanes(f32x4.add(f32x4.mul(left, v128.load(across)), f32x4.mul(right, v128.load(across, 16)))),
    );
  }
}

/** The sums of the lanes of four vectors. */
function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(f32x4.shuffle(a, b, 0, 1, 4, 5), f32x4.shuffle(a, b, 2, 3, 6, 7));
  const cd = f32x4.add(f32x4.shuffle(c, d, 0, 1, 4, 5), f32x4.shuffle(c, d, 2, 3, 6, 7));
  return f32x4.add(f32x4.shuffle(ab, cd, 0, 2, 4, 6), f32x4.shuffle(ab, cd, 1, 3, 5, 7));
}

function cubicAt(corner: usize, stride: i32, x: v128, y: v128, taps: usize): v128 {
  const row = <usize>(4 * stride);
  const at = i32x4.add(offsetsOf(x, y, stride), i32x4.splat(<i32>corner));
  const across = i32x4.add(i32x4.shl(v128.and(x, i32x4.splat(63)), 4), i32x4.splat(<i32>taps));
  const down = i32x4.add(i32x4.shl(v128.and(y, i32x4.splat(63)), 4), i32x4.splat(<i32>taps));
  return sumsOfLanes(
    f32x4.mul(
      columns(i32x4.extract_lane(at, 0), row, i32x4.extract_lane(down, 0)),
      v128.load(i32x4.extract_lane(across, 0)),
    ),
    f32x4.mul(
      columns(i32x4.extract_lane(at, 1), row, i32x4.extract_lane(down, 1)),
      v128.load(i32x4.extract_lane(across, 1)),
    ),
    f32x4.mul(
      columns(i32x4.extract_lane(at, 2), row, i32x4.extract_lane(down, 2)),
      v128.load(i32x4.extract_lane(across, 2)),
    ),
    f32x4.mul(
      columns(i32x4.extract_lane(at, 3), row, i32x4.extract_lane(down, 3)),
      v128.load(i32x4.extract_lane(across, 3)),
    ),
  );
}

function huber(error: v128, knee: v128): v128 {
  const size = f32x4.abs(error);
  const inner = f32x4.pmin(size, knee);
  return f32x4.mul(inner, f32x4.sub(f32x4.add(size, size), inner));
}

export function matchNode(
  planes: usize,
  planeBytes: usize,
  stride: i32,
  width: i32,
  height: i32,
  taps: usize,
  knee: f32,
  first: i32,
  weights: usize,
  weightStride: i32,
  columnCount: i32,
  rowCount: i32,

  dx: f32,
  dy: f32,
  keep: i32,
): f32 {
  const corner = planes - 4 * (stride + 1);
  let sum = f32x4.splat(0);
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column += 4) {
      const at = planes + 4 * (first + row * stride + column);
      const weight = v128.load(weights + 4 * (row * weightStride + column));
      const target = v128.load(at + planeBytes);
      const counts = v128.and(f32x4.gt(weight, f32x4.splat(0)), f32x4.eq(target, target));
      const x = f32x4.add(v128.load(at + 2 * planeBytes), f32x4.mul(weight, f32x4.splat(dx)));
      const y = f32x4.add(v128.load(at + 3 * planeBytes), f32x4.mul(weight, f32x4.splat(dy)));
      if (keep) {
        v128.store(at + 2 * planeBytes, x);
        v128.store(at + 3 * planeBytes, y);
      }
      if (!v128.any_true(counts)) continue;
      const predicted = inline.always(cubicAt(corner, stride, phased(x, width), phased(y, height), taps));
      if (keep)
        v128.store(at + 4 * planeBytes, v128.bitselect(predicted, v128.load(at + 4 * planeBytes), counts));
      sum = f32x4.add(sum, v128.and(huber(f32x4.sub(target, predicted), f32x4.splat(knee)), counts));
    }
  }
  return sumOfLanes(sum);
}

export function nodeSlopes(
  planes: usize,
  planeBytes: usize,
  stride: i32,
  knee: f32,
  first: i32,
  weights: usize,
  weightStride: i32,
  columnCount: i32,
  rowCount: i32,

  sums: usize,
): void {
  const knees = f32x4.splat(knee);
  let cost = f32x4.splat(0);
  let x = cost,
    y = cost,
    xx = cost,
    xy = cost,
    yy = cost;
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column += 4) {
      const at = planes + 4 * (first + row * stride + column);
      const weight = v128.load(weights + 4 * (row * weightStride + column));
      const target = v128.load(at + planeBytes);
      const counts = v128.and(f32x4.gt(weight, f32x4.splat(0)), f32x4.eq(target, target));
      const error = v128.and(f32x4.sub(target, v128.load(at + 4 * planeBytes)), counts);
      const across = v128.and(f32x4.mul(weight, v128.load(at + 5 * planeBytes)), counts);
      const down = v128.and(f32x4.mul(weight, v128.load(at + 6 * planeBytes)), counts);
      const trust = f32x4.div(knees, f32x4.pmax(knees, f32x4.abs(error)));
      const trustedAcross = f32x4.mul(trust, across);
      const trustedDown = f32x4.mul(trust, down);
      cost = f32x4.add(cost, huber(error, knees));
      x = f32x4.add(x, f32x4.mul(trustedAcross, error));
      y = f32x4.add(y, f32x4.mul(trustedDown, error));
      xx = f32x4.add(xx, f32x4.mul(trustedAcross, across));
      xy = f32x4.add(xy, f32x4.mul(trustedAcross, down));
      yy = f32x4.add(yy, f32x4.mul(trustedDown, down));
    }
  }
  v128.store(sums, sumsOfLanes(cost, x, y, xx));
  v128.store(sums, sumsOfLanes(xy, yy, yy, yy), 16);
}

export function placeAlong(
  dx: usize,
  dy: usize,
  flowWidth: i32,
  shift: i32,
  width: i32,
  height: i32,
  xs: usize,
  ys: usize,
): void {
  const scale = <f32>1 / <f32>(1 << shift);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const from = 4 * ((y * flowWidth + x) << shift);
      store<f32>(xs + to, <f32>x + scale * load<f32>(dx + from));
      store<f32>(ys + to, <f32>y + scale * load<f32>(dy + from));
    }
  }
}
