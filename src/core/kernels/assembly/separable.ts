export function separableFilter(
  source: usize,
  width: i32,
  height: i32,
  across: usize,
  acrossCount: i32,
  down: usize,
  downCount: i32,
  line: usize,
  target: usize,
): void {
  const margin = acrossCount >> 1;
  const columns = line + 4 * margin;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      let sum = f32x4.splat(0);
      for (let i = 0; i < downCount; i++) {
        const row = max(0, min(y + i - (downCount >> 1), height - 1));
        sum = f32x4.add(
          sum,
          f32x4.mul(v128.load32_splat(down + 4 * i), v128.load(source + 4 * (row * width + x))),
        );
      }
      v128.store(columns + 4 * x, sum);
    }
    for (let i = 0; i < margin; i++) {
      store<f32>(line + 4 * i, load<f32>(columns));
      store<f32>(columns + 4 * (width + i), load<f32>(columns + 4 * (width - 1)));
    }
    // Surplus lanes spill into the next row, which then overwrites them.
    for (let x = 0; x < width; x += 4) {
      let sum = f32x4.splat(0);
      for (let i = 0; i < acrossCount; i++) {
        sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(across + 4 * i), v128.load(line + 4 * (x + i))));
      }
      v128.store(target + 4 * (y * width + x), sum);
    }
  }
}
