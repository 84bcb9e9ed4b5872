export function windowSums(
  plane: usize,
  width: i32,
  height: i32,
  radius: i32,
  sums: usize,
  line: usize,
): void {
  const columns = line + 2 * radius;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 8) {
      let column = i16x8.splat(0);
      for (let row = y - radius; row <= y + radius; row++) {
        column = i16x8.add(column, v128.load8x8_u(plane + max(0, min(row, height - 1)) * width + x));
      }
      v128.store(columns + 2 * x, column);
    }
    for (let i = 0; i < radius; i++) {
      store<u16>(line + 2 * i, load<u16>(columns));
      store<u16>(columns + 2 * (width + i), load<u16>(columns + 2 * (width - 1)));
    }
    // Surplus lanes spill into the next row, which then overwrites them.
    for (let x = 0; x < width; x += 8) {
      let sum = i16x8.splat(0);
      for (let i = 0; i <= 2 * radius; i++) sum = i16x8.add(sum, v128.load(line + 2 * (x + i)));
      v128.store(sums + 2 * (y * width + x), sum);
    }
  }
}

export function flagAbove(values: usize, count: i32, threshold: i32, flags: usize): void {
  const limit = i16x8.splat(<i16>threshold);
  for (let i = 0; i < count; i += 16) {
    const first = i16x8.gt_u(v128.load(values + 2 * i), limit);
    const second = i16x8.gt_u(v128.load(values + 2 * i, 16), limit);
    v128.store(flags + i, i8x16.neg(i8x16.narrow_i16x8_s(first, second)));
  }
}
