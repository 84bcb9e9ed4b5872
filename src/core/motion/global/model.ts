/**
 * Motion of the whole picture. A point (x, y) has its match at
 *
 *     x' = (x + a₀ + a₂·x + a₃·y) / d,   y' = (y + a₁ + a₄·x + a₅·y) / d,   d = 1 + a₆·x + a₇·y
 *
 * So the first two parameters are a translation, and the first six are affine. Coordinates run from the picture's
 * centre, in units of half its width and half its height, which makes a model the same on every level of a pyramid.
 */
import { createFlow, type Flow } from '../../picture/flow.ts';
import type { Size } from '../../picture/geometry.ts';

export type GlobalModel = Float64Array;

export function restingModel(): GlobalModel {
  return new Float64Array(8);
}

/** A pixel's coordinate in the model's units. */
export function centred(position: number, length: number): number {
  return (2 * position + 1) / length - 1;
}

/** Keeps the horizon, where d is zero, out of the picture. */
const LEAST_DEPTH = 0.25;

export function depthAt(a: GlobalModel, x: number, y: number): number {
  return Math.max(LEAST_DEPTH, 1 + a[6] * x + a[7] * y);
}

export function flowOfModel(a: GlobalModel, size: Size): Flow {
  const flow = createFlow(size);
  for (let row = 0, i = 0; row < size.height; row++) {
    const y = centred(row, size.height);
    for (let column = 0; column < size.width; column++, i++) {
      const x = centred(column, size.width);
      const depth = depthAt(a, x, y);
      flow.dx[i] = (((x + a[0] + a[2] * x + a[3] * y) / depth - x) * size.width) / 2;
      flow.dy[i] = (((y + a[1] + a[4] * x + a[5] * y) / depth - y) * size.height) / 2;
    }
  }
  return flow;
}
