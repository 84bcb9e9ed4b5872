/** The linear solver: successive over-relaxation on a chequerboard. */
import type { Flow } from '../../picture/flow.ts';
import type { DataEquations } from './data-term.ts';
import type { Springs } from './smoothness.ts';

const OVER_RELAXATION = 1.85;

/** Keeps a pixel with neither data nor springs from dividing by zero. */
const LEAST_STIFFNESS = 1e-6;

/** One sweep, in place. Pixels of one colour do not depend on each other, so the processor can overlap their work. */
export function relax(
  { width, height, dx, dy }: Flow,
  { matrix, bx, by }: DataEquations,
  { right, down }: Springs,
): void {
  const { xx, xy, yy } = matrix;
  for (let colour = 0; colour < 2; colour++) {
    for (let y = 0; y < height; y++) {
      for (let x = (y + colour) & 1, i = y * width + x; x < width; x += 2, i += 2) {
        // At the edge, a missing neighbour is the pixel itself, on a spring of no stiffness.
        const west = x > 0 ? i - 1 : i;
        const north = y > 0 ? i - width : i;
        const east = x + 1 < width ? i + 1 : i;
        const south = y + 1 < height ? i + width : i;
        const toWest = x > 0 ? right[west] : 0;
        const toNorth = y > 0 ? down[north] : 0;
        const springs = toWest + toNorth + right[i] + down[i] + LEAST_STIFFNESS;
        const pullX =
          toWest * dx[west] + toNorth * dx[north] + right[i] * dx[east] + down[i] * dx[south] - bx[i];
        const pullY =
          toWest * dy[west] + toNorth * dy[north] + right[i] * dy[east] + down[i] * dy[south] - by[i];
        dx[i] += OVER_RELAXATION * ((pullX - xy[i] * dy[i]) / (springs + xx[i]) - dx[i]);
        dy[i] += OVER_RELAXATION * ((pullY - xy[i] * dx[i]) / (springs + yy[i]) - dy[i]);
      }
    }
  }
}
