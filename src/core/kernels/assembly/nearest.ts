/** Four points at once, against one centre after the other. */
export function nearestCentres(
  points: usize,
  count: i32,
  centres: usize,
  centreCount: i32,
  dimensions: i32,
  labels: usize,
): void {
  for (let i = 0; i < count; i += 4) {
    let least = f32x4.splat(Infinity);
    let nearest = i32x4.splat(0);
    for (let centre = 0; centre < centreCount; centre++) {
      let sum = f32x4.splat(0);
      for (let d = 0; d < dimensions; d++) {
        const gap = f32x4.sub(
          v128.load(points + 4 * (d * count + i)),
          v128.load32_splat(centres + 4 * (centre * dimensions + d)),
        );
        sum = f32x4.add(sum, f32x4.mul(gap, gap));
      }
      nearest = v128.bitselect(i32x4.splat(centre), nearest, f32x4.lt(sum, least));
      least = f32x4.pmin(least, sum);
    }
    v128.store(labels + 4 * i, nearest);
  }
}
