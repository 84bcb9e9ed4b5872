/** Planes of real numbers, for analysis that must not round. Edge samples repeat outside them. */
import type { Flow } from './flow.ts';
import { clamp, type Size } from './geometry.ts';
import type { Plane } from './picture.ts';

export interface Raster extends Size {
  readonly data: Float32Array;
}

export function createRaster({ width, height }: Size): Raster {
  return { width, height, data: new Float32Array(width * height) };
}

export function rasterOf({ width, height, data }: Plane): Raster {
  return { width, height, data: new Float32Array(data) };
}

/** The two components of a flow. They share its memory. */
export function componentsOf({ width, height, dx, dy }: Flow): [Raster, Raster] {
  return [dx, dy].map((data) => ({ width, height, data })) as [Raster, Raster];
}

/** A flow whose components have both gone through `change`. */
export function mapFlow(flow: Flow, change: (component: Raster, axis: number) => Raster): Flow {
  const [dx, dy] = componentsOf(flow).map(change);
  return { width: dx.width, height: dx.height, dx: dx.data, dy: dy.data };
}

/** The sum of the rasters, each times its weight. */
export function weightedSum(rasters: readonly Raster[], weights: ArrayLike<number>): Raster {
  const sum = createRaster(rasters[0]);
  const total = sum.data;
  rasters.forEach(({ data }, index) => {
    const weight = weights[index];
    for (let i = 0; i < total.length; i++) total[i] += weight * data[i];
  });
  return sum;
}

export function product({ width, height, data: a }: Raster, { data: b }: Raster): Raster {
  const data = new Float32Array(a.length);
  for (let i = 0; i < data.length; i++) data[i] = a[i] * b[i];
  return { width, height, data };
}

/** Surrounds a raster with `margin` repeats of its edge samples. */
export function padRaster({ width, height, data }: Raster, margin: number): Raster {
  const padded = createRaster({ width: width + 2 * margin, height: height + 2 * margin });
  for (let y = 0; y < padded.height; y++) {
    const from = clamp(y - margin, 0, height - 1) * width;
    const to = y * padded.width + margin;
    padded.data.set(data.subarray(from, from + width), to);
    padded.data
      .fill(data[from], to - margin, to)
      .fill(data[from + width - 1], to + width, to + width + margin);
  }
  return padded;
}

export function sampleBilinear({ width, height, data }: Raster, x: number, y: number): number {
  const insideX = clamp(x, 0, width - 1);
  const insideY = clamp(y, 0, height - 1);
  const left = insideX | 0;
  const top = insideY | 0;
  const across = insideX - left;
  const upper = top * width + left;
  const lower = insideY > top ? upper + width : upper;
  const right = across > 0 ? 1 : 0;
  const above = data[upper] + (data[upper + right] - data[upper]) * across;
  return above + (data[lower] + (data[lower + right] - data[lower]) * across - above) * (insideY - top);
}

/** The Catmull-Rom spline through four samples, a fraction `t` of the way from `b` to `c`. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** Fetches each pixel from where `flow` points. Cubic interpolation blurs too little to bias the estimate that follows. */
export function warpRaster(raster: Raster, { width, height, dx, dy }: Flow): Raster {
  const { data, width: stride } = padRaster(raster, 2);
  const warped = createRaster(raster);
  const row = (at: number, t: number): number => cubic(data[at], data[at + 1], data[at + 2], data[at + 3], t);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const fromX = clamp(x + dx[i], 0, width - 1);
      const fromY = clamp(y + dy[i], 0, height - 1);
      const t = fromX - (fromX | 0);
      const at = ((fromY | 0) + 1) * stride + (fromX | 0) + 1;
      warped.data[i] = cubic(
        row(at, t),
        row(at + stride, t),
        row(at + 2 * stride, t),
        row(at + 3 * stride, t),
        fromY - (fromY | 0),
      );
    }
  }
  return warped;
}
