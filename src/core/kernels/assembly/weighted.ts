import { withSignOf } from './residual';

/** The numbers are small enough for a float's quotient to have the right whole part. */
function quotient(magnitudes: v128, steps: v128, eighths: i32): v128 {
  const raised = i32x4.add(i32x4.shl(magnitudes, 7), i32x4.mul(steps, i32x4.splat(eighths)));
  const exact = f32x4.div(f32x4.convert_i32x4_s(raised), f32x4.convert_i32x4_s(i32x4.shl(steps, 3)));
  return i32x4.trunc_sat_f32x4_s(exact);
}

export function quantiseWeighted(
  coefficients: usize,
  levels: usize,
  weights: usize,
  scale: i32,
  eighths: i32,
  limit: i32,
): i32 {
  let count = 0;
  for (let at = 0; at < 128; at += 16) {
    const row = v128.load(coefficients + at);
    const magnitudes = i16x8.abs(row);
    const steps = i16x8.mul(v128.load(weights + at), i16x8.splat(<i16>scale));
    const low = quotient(i32x4.extend_low_i16x8_u(magnitudes), i32x4.extend_low_i16x8_u(steps), eighths);
    const high = quotient(i32x4.extend_high_i16x8_u(magnitudes), i32x4.extend_high_i16x8_u(steps), eighths);
    const quantised = i16x8.min_s(i16x8.narrow_i32x4_s(low, high), i16x8.splat(<i16>limit));
    v128.store(levels + at, withSignOf(row, quantised));
    count += popcnt(i16x8.bitmask(i16x8.gt_s(quantised, i16x8.splat(0))));
  }
  return count;
}

export function dequantiseWeighted(
  block: usize,
  weights: usize,
  scale: i32,
  dcStep: i32,
  version: i32,
): void {
  const zero = i16x8.splat(0);
  const one = i16x8.splat(1);
  const dc = dcStep * load<i16>(block);
  if (dcStep) store<i16>(block, 0);
  let parities = zero;
  for (let at = 0; at < 128; at += 16) {
    const row = v128.load(block + at);
    const halfSteps = i16x8.add(
      i16x8.shl(i16x8.abs(row), 1),
      dcStep ? zero : v128.and(i16x8.ne(row, zero), one),
    );
    const steps = i16x8.mul(v128.load(weights + at), i16x8.splat(<i16>scale));
    const low = i32x4.shr_u(i32x4.extmul_low_i16x8_u(halfSteps, steps), 5);
    const high = i32x4.shr_u(i32x4.extmul_high_i16x8_u(halfSteps, steps), 5);
    let magnitudes = i16x8.narrow_i32x4_s(low, high);
    if (version == 1) magnitudes = i16x8.max_s(v128.or(i16x8.sub(magnitudes, one), one), zero);
    const values = i16x8.min_s(
      i16x8.max_s(withSignOf(row, magnitudes), i16x8.splat(-2048)),
      i16x8.splat(2047),
    );
    v128.store(block + at, values);
    parities = v128.xor(parities, values);
  }
  if (dcStep) store<i16>(block, dc);
  const odd = (popcnt(i16x8.bitmask(i16x8.shl(parities, 15))) + dc) & 1;
  if (version == 2 && !odd) store<i16>(block, load<i16>(block, 126) ^ 1, 126);
}
