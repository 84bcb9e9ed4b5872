/** The smoothness term, as springs between neighbouring pixels that go slack where the flow breaks. */
import type { Flow } from '../../picture/flow.ts';
import { gradientOf } from '../../picture/raster-filters.ts';
import type { Raster } from '../../picture/raster.ts';

/** The stiffness of each pixel's spring to its right and to the pixel below. It is zero at the picture's edge. */
export interface Springs {
  readonly right: Float32Array;
  readonly down: Float32Array;
}

/** ε of the Charbonnier penalty, in pixels per pixel. */
export const SOFT_CHANGE = 0.01;

/** α at each pixel: less on the picture's edges, where objects are likely to end. */
export function localSmoothness(picture: Raster, alpha: number, slack: number): Float32Array {
  const { x, y } = gradientOf(picture);
  return x.data.map((fx, i) => alpha * Math.exp(-slack * Math.sqrt(fx * fx + y.data[i] * y.data[i])));
}

/** Freezes the slope of the robust penalty at `flow`. */
export function springsOf({ width, height, dx, dy }: Flow, smoothness: Float32Array): Springs {
  const [right, down] = [new Float32Array(dx.length), new Float32Array(dx.length)];
  const stiffness = (i: number, j: number): number =>
    Math.min(smoothness[i], smoothness[j]) /
    Math.sqrt((dx[j] - dx[i]) ** 2 + (dy[j] - dy[i]) ** 2 + SOFT_CHANGE * SOFT_CHANGE);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (x + 1 < width) right[i] = stiffness(i, i + 1);
      if (y + 1 < height) down[i] = stiffness(i, i + width);
    }
  }
  return { right, down };
}
