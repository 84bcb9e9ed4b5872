import { interpolateRow, sumOfLanes } from './sad';

export function blockMeasures(
  block: usize,
  match: usize,
  stride: i32,
  width: i32,
  height: i32,
  quartersX: i32,
  quartersY: i32,
  tolerance: i32,
  wanted: i32,
): f64 {
  const right = i16x8.splat(<i16>quartersX);
  const left = i16x8.splat(<i16>(4 - quartersX));
  const lower = i16x8.splat(<i16>quartersY);
  const upper = i16x8.splat(<i16>(4 - quartersY));
  const limit = i16x8.splat(<i16>tolerance);
  let squares = i32x4.splat(0);
  let blockEnergy = squares;
  let matchEnergy = squares;
  let mismatches = squares;
  for (let x = 0; x < width; x += 8) {
    const inBlock = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>(width - x)));
    let above = interpolateRow(match + x, left, right);
    for (let y = 0, at = x; y < height; y++, at += stride) {
      const below = interpolateRow(match + at + stride, left, right);
      const weighted = i16x8.add(i16x8.mul(above, upper), i16x8.mul(below, lower));
      const predicted = v128.and(i16x8.shr_u(i16x8.add(weighted, i16x8.splat(8)), 4), inBlock);
      const actual = v128.and(v128.load8x8_u(block + at), inBlock);
      const error = i16x8.abs(i16x8.sub(predicted, actual));
      squares = i32x4.add(squares, i32x4.dot_i16x8_s(error, error));
      blockEnergy = i32x4.add(blockEnergy, i32x4.dot_i16x8_s(actual, actual));
      matchEnergy = i32x4.add(matchEnergy, i32x4.dot_i16x8_s(predicted, predicted));
      mismatches = i32x4.sub(mismatches, i32x4.extadd_pairwise_i16x8_s(i16x8.gt_s(error, limit)));
      above = below;
    }
  }
  if (wanted == 0) return sumOfLanes(squares);
  if (wanted == 1) return sumOfLanes(mismatches);
  const a = <f64>sumOfLanes(blockEnergy);
  const b = <f64>sumOfLanes(matchEnergy);
  return a * b == 0 ? 0 : (a + b - sumOfLanes(squares)) / 2 / sqrt(a * b);
}
