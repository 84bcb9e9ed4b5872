/** Warping through a mesh. Samples are single-precision floats, and sums run in four lanes as in the SIMD kernels. */
import type { Heap } from '../heap.ts';

const f = Math.fround;
const LANES = [0, 1, 2, 3];

function floatsOf({ bytes }: Heap): Float32Array {
  return new Float32Array(bytes.buffer);
}

/** Sixty-fourths of a sample, kept within the plane. */
function phased(position: number, length: number): number {
  return Math.min(Math.max(Math.trunc(f(f(position * 64) + 0.5)), 0), (length - 1) << 6);
}

function sumOfLanes([a, b, c, d]: readonly number[]): number {
  return f(f(a + c) + f(b + d));
}

/** Four samples of a column, filtered. */
function column(floats: Float32Array, at: number, stride: number, taps: number): number {
  const [a, b, c, d] = LANES.map((row) => f(floats[at + row * stride] * floats[taps + row]));
  return f(f(a + b) + f(c + d));
}

/** Interpolates `count` samples at the positions `xs`, `ys`. `taps` has 8 for each of 64 phases. The plane needs a margin of 4. */
export function resample(
  heap: Heap,
  plane: number,
  stride: number,
  width: number,
  height: number,
  xs: number,
  ys: number,
  count: number,
  taps: number,
  samples: number,
): void {
  const floats = floatsOf(heap);
  for (let i = 0; i < count; i++) {
    const [x, y] = [phased(floats[xs / 4 + i], width), phased(floats[ys / 4 + i], height)];
    const centre = plane / 4 + (y >> 6) * stride + (x >> 6);
    const [across, down] = [x, y].map((position) => taps / 4 + 8 * (position & 63));
    const term = (k: number): number => {
      const top = centre - 3 * stride - 3 + k;
      return f(
        f(column(floats, top, stride, down) + column(floats, top + 4 * stride, stride, down + 4)) *
          floats[across + k],
      );
    };
    floats[samples / 4 + i] =
      (x | y) & 63 ? sumOfLanes(LANES.map((k) => f(term(k) + term(k + 4)))) : floats[centre];
  }
}

/** The squared error up to `knee`, and a straight line beyond. */
function huber(error: number, knee: number): number {
  const inner = Math.min(Math.abs(error), knee);
  return f(inner * f(2 * Math.abs(error) - inner));
}

/**
 * The cost of the window of a node that moves by (dx, dy). Each pixel moves by its
 * weight times that; it counts if the weight is positive and its target is not NaN. `planes` holds, `planeBytes` apart: reference,
 * target, x and y of each pixel's match, prediction, and the gradient in x and y. `first` is the index of the window's corner,
 * and `columnCount` is a multiple of 4. `taps` has 4 for each of 64 phases. With `keep`, matches and prediction are updated.
 */
export function matchNode(
  heap: Heap,
  planes: number,
  planeBytes: number,
  stride: number,
  width: number,
  height: number,
  taps: number,
  knee: number,
  first: number,
  weights: number,
  weightStride: number,
  columnCount: number,
  rowCount: number,

  dx: number,
  dy: number,
  keep: number,
): number {
  const floats = floatsOf(heap);
  const [reference, targets, xs, ys, prediction] = [0, 1, 2, 3, 4].map((k) => (planes + k * planeBytes) / 4);
  const sums = [0, 0, 0, 0];
  for (let row = 0; row < rowCount; row++) {
    for (let i = 0; i < columnCount; i++) {
      const at = first + row * stride + i;
      const weight = floats[weights / 4 + row * weightStride + i];
      const [matchX, matchY] = [
        f(floats[xs + at] + f(weight * f(dx))),
        f(floats[ys + at] + f(weight * f(dy))),
      ];
      if (keep) [floats[xs + at], floats[ys + at]] = [matchX, matchY];
      if (weight <= 0 || Number.isNaN(floats[targets + at])) continue;
      const [x, y] = [phased(matchX, width), phased(matchY, height)];
      const corner = reference + ((y >> 6) - 1) * stride + (x >> 6) - 1;
      const [across, down] = [x, y].map((position) => taps / 4 + 4 * (position & 63));
      const predicted = sumOfLanes(
        LANES.map((k) => f(column(floats, corner + k, stride, down) * floats[across + k])),
      );
      if (keep) floats[prediction + at] = predicted;
      sums[i % 4] = f(sums[i % 4] + huber(f(floats[targets + at] - predicted), f(knee)));
    }
  }
  return sumOfLanes(sums);
}

/**
 * Writes six sums over the window of `matchNode`: its cost as it stands, then gx·e, gy·e, gx², gx·gy and gy², where e is the
 * error and g the gradient times the weight. Errors beyond `knee` count for less.
 */
export function nodeSlopes(
  heap: Heap,
  planes: number,
  planeBytes: number,
  stride: number,
  knee: number,
  first: number,
  weights: number,
  weightStride: number,
  columnCount: number,
  rowCount: number,

  sums: number,
): void {
  const floats = floatsOf(heap);
  const lanes = Array.from({ length: 6 }, () => [0, 0, 0, 0]);
  for (let row = 0; row < rowCount; row++) {
    for (let i = 0; i < columnCount; i++) {
      const [target, predicted, slopeX, slopeY] = [1, 4, 5, 6].map(
        (k) => floats[(planes + k * planeBytes) / 4 + first + row * stride + i],
      );
      const weight = floats[weights / 4 + row * weightStride + i];
      if (weight <= 0 || Number.isNaN(target)) continue;
      const [error, across, down] = [f(target - predicted), f(weight * slopeX), f(weight * slopeY)];
      const trust = f(f(knee) / Math.max(f(knee), Math.abs(error)));
      const [x, y] = [f(trust * across), f(trust * down)];
      [huber(error, f(knee)), x * error, y * error, x * across, x * down, y * down].forEach(
        (term, k) => (lanes[k][i % 4] = f(lanes[k][i % 4] + f(term))),
      );
    }
  }
  floats.set(lanes.map(sumOfLanes), sums / 4);
}

/** Writes where a flow takes each sample of a plane that is 2^`shift` times smaller each way. */
export function placeAlong(
  heap: Heap,
  dx: number,
  dy: number,
  flowWidth: number,
  shift: number,
  width: number,
  height: number,
  xs: number,
  ys: number,
): void {
  const floats = floatsOf(heap);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const from = (y * flowWidth + x) << shift;
    floats[xs / 4 + i] = x + floats[dx / 4 + from] / (1 << shift);
    floats[ys / 4 + i] = y + floats[dy / 4 + from] / (1 << shift);
  }
}
