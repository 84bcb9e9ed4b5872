/** Pixels as points in a feature space, in which plain distance is the chosen metric (Mulroy, section 6.2.2). */
import type { Flow } from '../../picture/flow.ts';
import type { Size } from '../../picture/geometry.ts';
import type { Picture } from '../../picture/picture.ts';
import { coloursOf } from '../channels.ts';

export interface Features extends Size {
  readonly dimensions: number;
  /** The first feature of all pixels, then the second, and so on. */
  readonly values: Float32Array;
}

export type Channel = ArrayLike<number>;

/** The rows of a lower triangular matrix that takes a pixel's channels to its features. */
export type Metric = readonly (readonly number[])[];

/** Y, U and V; then x and y; then the flow. */
export function channelsOf(picture: Picture, hasPosition: boolean, flow?: Flow): Channel[] {
  const { width, height } = picture;
  const channels: Channel[] = coloursOf(picture).map(({ data }) => data);
  if (hasPosition) {
    const [xs, ys] = [new Uint16Array(width * height), new Uint16Array(width * height)];
    for (let y = 0; y < height; y++) {
      ys.fill(y, y * width, (y + 1) * width);
      for (let x = 0; x < width; x++) xs[y * width + x] = x;
    }
    channels.push(xs, ys);
  }
  return flow ? [...channels, flow.dx, flow.dy] : channels;
}

/** The least value, and the distance to the greatest. It is at least 1, so a flat channel stays flat. */
export function rangeOf(channel: Channel): { readonly least: number; readonly span: number } {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < channel.length; i++) {
    if (channel[i] < least) least = channel[i];
    if (channel[i] > greatest) greatest = channel[i];
  }
  return { least, span: Math.max(1, greatest - least) };
}

/** Scales each channel so that its range is its weight. */
export function euclideanMetric(channels: readonly Channel[], weights: readonly number[]): Metric {
  return channels.map((channel, row) => [
    ...new Array<number>(row).fill(0),
    weights[row] / rangeOf(channel).span,
  ]);
}

/** Added to each variance, so that a flat channel leaves the covariance invertible. */
const LEAST_VARIANCE = 0.05;

function covariance(a: Channel, b: Channel): number {
  let [sumA, sumB, products] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    sumA += a[i];
    sumB += b[i];
    products += a[i] * b[i];
  }
  return (products - (sumA * sumB) / a.length) / a.length;
}

/** Whitens the channels by Gram and Schmidt's method. Distance is then that of Mahalanobis, for the pooled covariance. */
export function mahalanobisMetric(channels: readonly Channel[]): Metric {
  const rows: number[][] = [];
  channels.forEach((channel, index) => {
    const covariances = channels.slice(0, index + 1).map((other) => covariance(channel, other));
    const row = [...new Array<number>(index).fill(0), 1];
    let variance = covariances[index] + LEAST_VARIANCE;
    for (const earlier of rows) {
      const shared = earlier.reduce((sum, weight, k) => sum + weight * covariances[k], 0);
      earlier.forEach((weight, k) => (row[k] -= shared * weight));
      variance -= shared * shared;
    }
    rows.push(row.map((weight) => weight / Math.sqrt(variance)));
  });
  return rows;
}

export function featuresOf({ width, height }: Size, channels: readonly Channel[], metric: Metric): Features {
  const dimensions = channels.length;
  const values = new Float32Array(dimensions * width * height);
  metric.forEach((row, feature) =>
    row.forEach((weight, index) => {
      const channel = channels[index];
      if (weight !== 0)
        for (let i = 0; i < channel.length; i++) values[feature * channel.length + i] += weight * channel[i];
    }),
  );
  return { width, height, dimensions, values };
}
