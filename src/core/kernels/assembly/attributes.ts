/** For each of the five x: its offset in a row, and its fraction in all lanes. */
const OFFSETS = memory.data(5 * 4, 4);
const FRACTIONS = memory.data(5 * 16, 16);

function blend(a: v128, b: v128, share: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), share));
}

export function attributeErrors(
  pixel: usize,
  picture: usize,
  width: i32,
  depth: i32,
  positions: usize,
  errors: usize,
): void {
  const size = 4 * depth;
  for (let i = 0; i < 5; i++) {
    const x = load<f32>(positions + 4 * i);
    store<i32>(OFFSETS + 4 * i, <i32>x * size);
    v128.store(FRACTIONS + 16 * i, f32x4.splat(x - floor(x)));
  }
  for (let j = 0; j < 5; j++) {
    const y = load<f32>(positions + 4 * j, 20);
    const down = f32x4.splat(y - floor(y));
    const row = picture + <i32>y * width * size;
    for (let i = 0; i < 5; i++) {
      const across = v128.load(FRACTIONS + 16 * i);
      const upper = row + load<i32>(OFFSETS + 4 * i);
      const lower = upper + width * size;
      let sums = f32x4.splat(0);
      for (let at = 0; at < size; at += 16) {
        const top = blend(v128.load(upper + at), v128.load(upper + at + size), across);
        const bottom = blend(v128.load(lower + at), v128.load(lower + at + size), across);
        const error = f32x4.sub(blend(top, bottom, down), v128.load(pixel + at));
        sums = f32x4.add(sums, f32x4.mul(error, error));
      }
      const pairs = f32x4.add(sums, f32x4.shuffle(sums, sums, 2, 3, 0, 1));
      store<f32>(errors + 4 * (5 * j + i), f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
    }
  }
}
