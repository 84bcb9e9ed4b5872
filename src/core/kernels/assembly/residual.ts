import { sumOfLanes } from './sad';

export function subtractBlock(source: usize, prediction: usize, stride: i32, residual: usize): i32 {
  let energy = i32x4.splat(0);
  for (let y = 0; y < 8; y++, source += stride, prediction += stride) {
    const row = i16x8.sub(v128.load8x8_u(source), v128.load8x8_u(prediction));
    v128.store(residual + 16 * y, row);
    energy = i32x4.add(energy, i32x4.dot_i16x8_s(row, row));
  }
  return sumOfLanes(energy);
}

export function addBlock(residual: usize, prediction: usize, stride: i32, to: usize): void {
  for (let y = 0; y < 8; y++, prediction += stride, to += stride) {
    const row = i16x8.add_sat_s(v128.load(residual + 16 * y), v128.load8x8_u(prediction));
    v128.store64_lane(to, i8x16.narrow_i16x8_u(row, row), 0);
  }
}

export function withSignOf(signed: v128, magnitude: v128): v128 {
  const negative = i16x8.shr_s(signed, 15);
  return i16x8.sub(v128.xor(magnitude, negative), negative);
}

export function quantiseBlock(coefficients: usize, levels: usize, step: i32, rounding: i32, limit: i32): i32 {
  // Multiplying by this and dropping 20 bits divides exactly, for the magnitudes and steps that occur.
  const reciprocal = i32x4.splat(((1 << 20) + step - 1) / step);
  let count = 0;
  for (let at = 0; at < 128; at += 16) {
    const row = v128.load(coefficients + at);
    const raised = i16x8.max_s(i16x8.add(i16x8.abs(row), i16x8.splat(<i16>rounding)), i16x8.splat(0));
    const survivors = i16x8.bitmask(i16x8.ge_s(raised, i16x8.splat(<i16>step)));
    if (!survivors) {
      v128.store(levels + at, i16x8.splat(0));
      continue;
    }
    const low = i32x4.shr_u(i32x4.mul(i32x4.extend_low_i16x8_u(raised), reciprocal), 20);
    const high = i32x4.shr_u(i32x4.mul(i32x4.extend_high_i16x8_u(raised), reciprocal), 20);
    const magnitude = i16x8.min_s(i16x8.narrow_i32x4_s(low, high), i16x8.splat(<i16>limit));
    v128.store(levels + at, withSignOf(row, magnitude));
    count += popcnt(survivors);
  }
  return count;
}

export function dequantiseBlock(levels: usize, coefficients: usize, step: i32, offset: i32): void {
  // Any larger level is clipped anyway, and could overflow a lane.
  const largest = i16x8.splat(<i16>(2048 / step + 1));
  for (let at = 0; at < 128; at += 16) {
    const row = v128.load(levels + at);
    const scaled = i16x8.mul(i16x8.min_s(i16x8.abs(row), largest), i16x8.splat(<i16>step));
    const magnitude = v128.andnot(i16x8.add(scaled, i16x8.splat(<i16>offset)), i16x8.eq(row, i16x8.splat(0)));
    const value = i16x8.max_s(withSignOf(row, magnitude), i16x8.splat(-2048));
    v128.store(coefficients + at, i16x8.min_s(value, i16x8.splat(2047)));
  }
}
