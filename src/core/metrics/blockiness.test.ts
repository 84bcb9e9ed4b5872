import { expect, it } from 'vitest';
import { createPlane } from '../picture/picture.ts';
import { blockiness } from './blockiness.ts';

it('blockiness is 1 for a ramp or a flat picture, and grows with steps at block edges', () => {
  const measure = (value: (x: number, y: number) => number) => {
    const plane = createPlane({ width: 64, height: 64 });
    plane.data.forEach((_, i) => (plane.data[i] = value(i & 63, i >> 6)));
    return blockiness(plane);
  };
  expect(measure(() => 9)).toBe(1);
  expect(measure((x, y) => x + y)).toBeCloseTo(1, 6);
  expect(measure((x, y) => x + y + 2 * ((x >> 3) + (y >> 3)))).toBeCloseTo(3, 1);
});
