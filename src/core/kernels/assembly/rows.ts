export function copyRows(
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
  width: i32,
  height: i32,
): void {
  for (let y = 0; y < height; y++, from += fromStride, to += toStride) {
    let x = 0;
    for (; x + 16 <= width; x += 16) v128.store(to + x, v128.load(from + x));
    for (; x + 8 <= width; x += 8) store<u64>(to + x, load<u64>(from + x));
    for (; x < width; x++) store<u8>(to + x, load<u8>(from + x));
  }
}

/** Fills at least 16 bytes. The last store may overlap the one before it. */
function repeatSample(from: usize, to: usize, count: i32): void {
  const samples = v128.load8_splat(from);
  for (let x = 0; x + 16 < count; x += 16) v128.store(to + x, samples);
  v128.store(to + count - 16, samples);
}

export function extendRows(plane: usize, stride: i32, width: i32, height: i32, left: i32, right: i32): void {
  for (let y = 0; y < height; y++, plane += stride) {
    repeatSample(plane, plane - left, left);
    repeatSample(plane + width - 1, plane + width, right);
  }
}
