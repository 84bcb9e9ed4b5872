import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bjontegaardDeltas } from './bjontegaard.ts';
import { integratePchip } from './pchip.ts';

const curve = (...pairs: number[][]) => pairs.map(([rate, quality]) => ({ rate, quality }));
const points = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));

// A Hermite piece of width h has the area h·(y₀ + y₁)/2 + h²·(slope₀ − slope₁)/12.
describe('cases worked by hand', () => {
  it('PCHIP through (0, 0), (1, 2), (2, 3) has slopes 5/2, 4/3 and 1/2', () => {
    const through = points([0, 0], [1, 2], [2, 3]);
    expect(integratePchip(through, 0, 1)).toBeCloseTo(1 + (5 / 2 - 4 / 3) / 12, 12);
    expect(integratePchip(through, 0, 2)).toBeCloseTo(3.5 + (5 / 2 - 1 / 2) / 12, 12);
  });

  it('PCHIP through the unevenly spaced (0, 0), (1, 1), (3, 2) has slopes 7/6, 9/13 and 1/6', () => {
    const area = 0.5 + (7 / 6 - 9 / 13) / 12 + 3 + (4 * (9 / 13 - 1 / 6)) / 12;
    expect(integratePchip(points([0, 0], [1, 1], [3, 2]), 0, 3)).toBeCloseTo(area, 12);
  });

  it('1 dB more at 3 dB for each doubling is 2^(−1/3) of the rate', () => {
    const { rate, quality, warnings } = bjontegaardDeltas(
      curve([10, 30], [20, 33], [40, 36], [80, 39]),
      curve([80, 40], [10, 31], [40, 37], [20, 34]),
    );
    expect(quality).toBeCloseTo(1, 10);
    expect(rate).toBeCloseTo(100 * (2 ** (-1 / 3) - 1), 10);
    expect(warnings).toEqual([]);
  });

  it('a bent curve lies (11/3 − 3) / 2 dB above its chord', () => {
    expect(
      bjontegaardDeltas(curve([1, 30], [100, 33]), curve([1, 30], [10, 32], [100, 33])).quality,
    ).toBeCloseTo(1 / 3, 12);
  });
});

it('scaling every rate gives exactly that BD-rate', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 40 })), {
    minLength: 2,
    maxLength: 8,
  });
  fc.assert(
    fc.property(steps, fc.integer({ min: -60, max: 200 }), (rises, percent) => {
      let [rate, quality] = [0, 25];
      const anchor = rises.map(([more, better]) => ({
        rate: (rate += more),
        quality: (quality += better / 10),
      }));
      const tested = anchor.map((point) => ({ ...point, rate: point.rate * (1 + percent / 100) }));
      expect(bjontegaardDeltas(anchor, tested).rate).toBeCloseTo(percent, 7);
    }),
  );
});

it.each([
  ['barely overlap in quality', curve([30, 35], [60, 38], [120, 41])],
  ['do not overlap in quality', curve([10, 40], [40, 45])],
  ['does not rise', curve([10, 30], [15, 29], [40, 36])],
  ['needs two points', curve([10, 30], [20, Infinity])],
])('warns that curves %s', (warning, tested) => {
  expect(bjontegaardDeltas(curve([10, 30], [20, 33], [40, 36]), tested).warnings.join(' ')).toContain(
    warning,
  );
});
