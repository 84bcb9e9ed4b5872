/** How much the luma around a pair of eyes looks like a face. It takes the place of Hu's deformable templates as the last check. */
import type { Point } from '../../picture/geometry.ts';
import { sampleBilinear, type Raster } from '../../picture/raster.ts';

/** A sketch of the right half of a face, as blobs: right and down in eye distances, their two spreads, and how bright. */
const SKETCH = [
  { at: [0.5, 0], spread: [0.2, 0.09], level: -1 }, // eye
  { at: [0.5, -0.26], spread: [0.25, 0.08], level: -0.4 }, // brow
  { at: [0, 0.15], spread: [0.12, 0.4], level: 0.4 }, // ridge of the nose
  { at: [0.5, 0.42], spread: [0.22, 0.2], level: 0.35 }, // cheek
  { at: [0.12, 0.74], spread: [0.16, 0.07], level: -0.4 }, // nostril
  { at: [0, 1.14], spread: [0.32, 0.09], level: -0.7 }, // mouth
] as const;

const STEP = 0.09;
const [COLUMNS, ROWS, TOP] = [17, 20, -0.36];

/** Row by row, narrowing towards the chin. Mirrored, each row is the same. */
const SAMPLES = Array.from({ length: COLUMNS * ROWS }, (_, k) => ({
  right: STEP * ((k % COLUMNS) - (COLUMNS - 1) / 2),
  down: TOP + STEP * Math.floor(k / COLUMNS),
})).filter(({ right, down }) => Math.abs(right) < 0.75 - 0.35 * Math.max(0, down - 0.6));

/** Takes out the mean and any even slope of the light, and scales to length 1. */
function normalised(values: readonly number[]): number[] {
  const middle = SAMPLES.reduce((sum, { down }) => sum + down, 0) / SAMPLES.length;
  let rest = [...values];
  for (const trend of [
    SAMPLES.map(() => 1),
    SAMPLES.map(({ right }) => right),
    SAMPLES.map(({ down }) => down - middle),
  ]) {
    const amount = dot(rest, trend) / dot(trend, trend);
    rest = rest.map((value, k) => value - amount * trend[k]);
  }
  const length = Math.sqrt(dot(rest, rest)) || 1;
  return rest.map((value) => value / length);
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

const TEMPLATE = normalised(
  SAMPLES.map(({ right, down }) =>
    SKETCH.reduce(
      (sum, { at, spread, level }) =>
        sum +
        level *
          Math.exp(-(((Math.abs(right) - at[0]) / spread[0]) ** 2 + ((down - at[1]) / spread[1]) ** 2) / 2),
      0,
    ),
  ),
);

/** The correlation with the sketch, up to 1. `place` gives the point of the picture for each point of the sketch. */
export function likenessOf(luma: Raster, place: (right: number, down: number) => Point): number {
  const seen = SAMPLES.map(({ right, down }) => place(right, down)).map(({ x, y }) =>
    sampleBilinear(luma, x, y),
  );
  return dot(normalised(seen), TEMPLATE);
}
