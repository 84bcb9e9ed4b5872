import { forwardDct, inverseDct } from './dct';

function addTo(address: usize, values: v128): void {
  v128.store(address, f32x4.add(v128.load(address), values));
}

export function addDenoisedBlock(
  samples: usize,
  stride: i32,
  limit: i32,
  block: usize,
  sums: usize,
  weights: usize,
): void {
  for (let y = 0; y < 8; y++) {
    v128.store(
      block + 16 * y,
      i16x8.shl(i16x8.sub(v128.load8x8_u(samples + y * stride), i16x8.splat(128)), 3),
    );
  }
  forwardDct(block, 1);
  const dc = load<i16>(block);
  store<i16>(block, <i16>limit);
  let kept = 0;
  for (let row = block; row < block + 128; row += 16) {
    const isStrong = i16x8.ge_s(i16x8.abs(v128.load(row)), i16x8.splat(<i16>limit));
    v128.store(row, v128.and(v128.load(row), isStrong));
    kept += popcnt(i16x8.bitmask(isStrong));
  }
  store<i16>(block, dc);
  inverseDct(block, 1);
  const weight = f32x4.splat(<f32>1 / <f32>kept);
  for (let i = 0; i < 64; i += 4) {
    const at = 4 * ((i >> 3) * stride + (i & 7));
    addTo(sums + at, f32x4.mul(weight, f32x4.convert_i32x4_s(v128.load16x4_s(block + 2 * i))));
    addTo(weights + at, weight);
  }
}
