import { expect, it } from 'vitest';
import { createPlane } from '../picture/picture.ts';
import { bdPsnr, bdRate } from './bd-rate.ts';
import { blockiness } from './blockiness.ts';

/** Six decibels for each doubling of the rate. */
const curve = (rates: number[], gain = 0) =>
  rates.map((rate) => ({ rate, psnr: 6 * Math.log2(rate) + gain }));

it('a curve that is 3 dB higher, at 6 dB for a doubling, saves 29.3% of the rate', () => {
  const [anchor, tested] = [curve([10, 30, 50, 200]), curve([12, 20, 90, 150], 3)];
  expect(bdRate(anchor, tested)).toBeCloseTo(100 * (Math.SQRT1_2 - 1), 6);
  expect(bdPsnr(anchor, tested)).toBeCloseTo(3, 6);
  expect(bdRate(anchor, curve([10, 30, 50, 200], 40))).toBeNaN();
});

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
