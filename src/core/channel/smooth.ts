/** Spatial interpolation, in the two ways of the textbook's algorithms 1 and 3. A mask of holes is 1 where a sample is lost. */
import { clamp } from '../picture/geometry.ts';
import { MID_GREY, type Plane } from '../picture/picture.ts';

const BLOCK = 8;
/** Over-relaxed, so many sweeps settle a hole that is a macroblock high. */
const SWEEPS = 24;
const RELAXATION = 1.7;

/** Fills each run of holes in a column with the straight line between its ends. */
function bridgeColumns(values: Float32Array, holes: Uint8Array, width: number): void {
  for (let x = 0; x < width; x++) {
    for (let at = x; at < values.length; at += width) {
      if (!holes[at]) continue;
      const above = at - width;
      let below = at;
      while (holes[below] === 1) below += width;
      const ends = [above, below].filter((end) => end >= 0 && end < values.length).map((end) => values[end]);
      const [upper = MID_GREY, lower = upper] = ends;
      for (; at < below; at += width) values[at] = upper + ((lower - upper) * (at - above)) / (below - above);
    }
  }
}

/** Algorithm 3: the smoothest surface that meets the rim, on which each sample is the mean of its four neighbours. */
export function fillSmoothly({ data, width }: Plane, { data: holes }: Plane): void {
  const values = Float32Array.from(data);
  bridgeColumns(values, holes, width);
  const places: number[] = [];
  for (let at = holes.indexOf(1); at >= 0; at = holes.indexOf(1, at + 1)) places.push(at);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const at of places) {
      const x = at % width;
      const across = values[x > 0 ? at - 1 : at] + values[x < width - 1 ? at + 1 : at];
      const down =
        values[at >= width ? at - width : at] + values[at + width < values.length ? at + width : at];
      values[at] += RELAXATION * ((across + down) / 4 - values[at]);
    }
  }
  for (const at of places) data[at] = clamp(Math.round(values[at]), 0, 255);
}

/**
 * Algorithm 1: a lost block's mean is interpolated between the good blocks above and below. Its five lowest frequencies
 * are those of the quadratic surface through the nine means around it, as in JPEG (T.81, K.8).
 */
export function fillFromMeans({ data, width, height }: Plane, { data: holes }: Plane): void {
  const [columns, rows] = [width / BLOCK, height / BLOCK];
  const means = new Float32Array(columns * rows);
  const isLost = new Uint8Array(columns * rows);
  const blockOf = (at: number): number =>
    Math.floor(at / width / BLOCK) * columns + Math.floor((at % width) / BLOCK);
  for (let at = 0; at < data.length; at++) {
    means[blockOf(at)] += data[at] / (BLOCK * BLOCK);
    isLost[blockOf(at)] = holes[at];
  }
  bridgeColumns(means, isLost, columns);
  for (let at = holes.indexOf(1); at >= 0; at = holes.indexOf(1, at + 1)) {
    const [x, y] = [(at % width) + 0.5, Math.floor(at / width) + 0.5].map((place) => place / BLOCK);
    const mean = (right: number, down: number): number =>
      means[
        clamp(Math.floor(y) + down, 0, rows - 1) * columns + clamp(Math.floor(x) + right, 0, columns - 1)
      ];
    const along = (offset: number, before: number, after: number): number =>
      ((after - before) * offset + (after + before - 2 * mean(0, 0)) * (offset * offset - 1 / 12)) / 2;
    const [u, v] = [(x % 1) - 0.5, (y % 1) - 0.5];
    const twist = ((mean(-1, -1) + mean(1, 1) - mean(1, -1) - mean(-1, 1)) * u * v) / 4;
    const value = mean(0, 0) + along(u, mean(-1, 0), mean(1, 0)) + along(v, mean(0, -1), mean(0, 1)) + twist;
    data[at] = clamp(Math.round(value), 0, 255);
  }
}
