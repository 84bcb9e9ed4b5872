import { distance } from './difference';

/** (a + b + c + d + 2) / 4 in bytes. Three averages round up too often; the low bits tell when. */
function meanOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  const upper = i8x16.avgr_u(a, b);
  const lower = i8x16.avgr_u(c, d);
  const excess = v128.and(v128.or(v128.xor(a, b), v128.xor(c, d)), v128.xor(upper, lower));
  return i8x16.sub(i8x16.avgr_u(upper, lower), v128.and(excess, i8x16.splat(1)));
}

function storeRow(to: usize, size: i32, row: v128): void {
  if (size == 16) v128.store(to, row);
  else v128.store64_lane(to, row, 0);
}

export function predictBlock(
  from: usize,
  to: usize,
  stride: i32,
  size: i32,
  halfX: i32,
  halfY: i32,
  roundsDown: i32,
): void {
  if (!(halfX | halfY)) {
    for (let y = 0; y < size; y++, from += stride, to += stride) storeRow(to, size, v128.load(from));
    return;
  }
  // Rounding down is rounding up on the negative of the picture.
  const flip = i8x16.splat(<i8>-roundsDown);
  const below = halfY * stride;
  for (let y = 0; y < size; y++, from += stride, to += stride) {
    const mean = meanOfFour(
      v128.xor(v128.load(from), flip),
      v128.xor(v128.load(from + halfX), flip),
      v128.xor(v128.load(from + below), flip),
      v128.xor(v128.load(from + below + halfX), flip),
    );
    storeRow(to, size, v128.xor(mean, flip));
  }
}

function addDistances(sums: v128, a: v128, b: v128): v128 {
  return i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(distance(a, b)));
}

/** The total of the lanes that a block of this width has filled. */
function total(sums: v128, size: i32): i32 {
  const pairs = i32x4.extadd_pairwise_i16x8_u(sums);
  const left = i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
  return size == 16 ? left + i32x4.extract_lane(pairs, 2) + i32x4.extract_lane(pairs, 3) : left;
}

export function halfPixelSad(
  block: usize,
  match: usize,
  stride: i32,
  size: i32,
  halfX: i32,
  halfY: i32,
): i32 {
  const end = block + size * stride;
  let sums = i16x8.splat(0);
  if (halfX & halfY) {
    for (; block < end; block += stride, match += stride) {
      const below = match + stride;
      const mean = meanOfFour(v128.load(match), v128.load(match, 1), v128.load(below), v128.load(below, 1));
      sums = addDistances(sums, v128.load(block), mean);
    }
  } else {
    const other = halfX + halfY * stride;
    for (; block < end; block += 2 * stride, match += 2 * stride) {
      const below = match + stride;
      const first = i8x16.avgr_u(v128.load(match), v128.load(match + other));
      const second = i8x16.avgr_u(v128.load(below), v128.load(below + other));
      sums = addDistances(addDistances(sums, v128.load(block), first), v128.load(block + stride), second);
    }
  }
  return total(sums, size);
}

function distanceFrom(level: i32, block: usize, stride: i32): i32 {
  const flat = i8x16.splat(<i8>level);
  let sums = i16x8.splat(0);
  for (let y = 0; y < 16; y++, block += stride) sums = addDistances(sums, v128.load(block), flat);
  return total(sums, 16);
}

export function macroblockDeviation(block: usize, stride: i32): i32 {
  return distanceFrom(distanceFrom(0, block, stride) >> 8, block, stride);
}

export function blendMacroblock(matches: usize, weights: usize, count: i32, stride: i32, to: usize): void {
  for (let y = 0; y < 16; y++, matches += stride, to += stride) {
    let left = i16x8.splat(128);
    let right = left;
    for (let i = 0; i < count; i++) {
      const weight = v128.load16_splat(weights + 2 * i);
      left = i16x8.add(left, i16x8.mul(weight, v128.load8x8_u(matches + 16 * i)));
      right = i16x8.add(right, i16x8.mul(weight, v128.load8x8_u(matches + 16 * i, 8)));
    }
    v128.store(to, i8x16.narrow_i16x8_u(i16x8.shr_u(left, 8), i16x8.shr_u(right, 8)));
  }
}

export function predictArea(
  from: usize,
  to: usize,
  stride: i32,
  width: i32,
  height: i32,
  halfX: i32,
  halfY: i32,
  averages: i32,
): void {
  const below = halfY * stride;
  for (let y = 0; y < height; y++, from += stride, to += stride) {
    let row = v128.load(from);
    if (halfX & halfY)
      row = meanOfFour(row, v128.load(from, 1), v128.load(from + below), v128.load(from + below, 1));
    else row = i8x16.avgr_u(row, v128.load(from + below + halfX));
    storeRow(to, width, averages ? i8x16.avgr_u(row, v128.load(to)) : row);
  }
}
