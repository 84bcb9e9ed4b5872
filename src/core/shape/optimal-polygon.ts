/** The polygon of a given number of vertices that is nearest to an outline, by dynamic programming (Konrad, section 3.3.2). */
import { clamp } from '../picture/geometry.ts';
import type { Polygon } from './contour.ts';

/** The most steps of the outline that one side may span. */
export const LONGEST_SIDE = 63;
/** A vertex is sought within this many steps of where even spacing would put it, so time grows linearly. */
const BAND = 200;

/** The sum of the squared distances from a side to the outline's points between its ends. */
export function sideError(outline: Polygon, start: number, steps: number): number {
  const from = outline[start];
  const to = outline[(start + steps) % outline.length];
  const sideX = to.x - from.x;
  const sideY = to.y - from.y;
  const perSquaredLength = 1 / (sideX * sideX + sideY * sideY || 1);
  let sum = 0;
  for (let i = start + 1; i < start + steps; i++) {
    const x = outline[i].x - from.x;
    const y = outline[i].y - from.y;
    const along = clamp((x * sideX + y * sideY) * perSquaredLength, 0, 1);
    sum += (x - along * sideX) * (x - along * sideX) + (y - along * sideY) * (y - along * sideY);
  }
  return sum;
}

/**
 * The first vertex is the outline's first point. `count` sides must be able to span the outline, and
 * `error` is the sum of their errors.
 */
export function optimalPolygon(outline: Polygon, count: number): { polygon: Polygon; error: number } {
  const { length } = outline;
  const sideErrors = new Float64Array((length + 1) * LONGEST_SIDE);
  for (let end = 1; end <= length; end++) {
    for (let steps = 1; steps <= Math.min(end, LONGEST_SIDE); steps++) {
      sideErrors[end * LONGEST_SIDE + steps - 1] = sideError(outline, end - steps, steps);
    }
  }

  const firstOf = (sides: number): number => Math.max(sides, Math.round((sides * length) / count) - BAND);
  const width = Math.min(2 * BAND, length) + 1;
  // By the place where so many sides end, from `firstOf` on: their least error, and the steps of the last one.
  let least = new Float64Array(width).fill(Infinity).fill(0, 0, 1);
  const lastSteps = new Uint8Array((count + 1) * width);
  for (let sides = 1; sides <= count; sides++) {
    const [first, firstBefore] = [firstOf(sides), firstOf(sides - 1)];
    const next = new Float64Array(width).fill(Infinity);
    for (let end = first; end <= length && end < first + width; end++) {
      const longest = Math.min(LONGEST_SIDE, end - firstBefore);
      for (let steps = Math.max(1, end - firstBefore - width + 1); steps <= longest; steps++) {
        const error = least[end - steps - firstBefore] + sideErrors[end * LONGEST_SIDE + steps - 1];
        if (error >= next[end - first]) continue;
        next[end - first] = error;
        lastSteps[sides * width + end - first] = steps;
      }
    }
    least = next;
  }

  const polygon = [];
  for (let sides = count, end = length; sides > 0; sides--) {
    end -= lastSteps[sides * width + end - firstOf(sides)];
    polygon.push(outline[end]);
  }
  return { polygon: polygon.reverse(), error: least[length - firstOf(count)] };
}
