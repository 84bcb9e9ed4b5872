import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noisePicture } from '../../../test/clips.ts';
import { objectMaps } from '../../../test/masks.ts';
import { areaOf, fullMask } from '../picture/mask.ts';
import { createRaster, rasterOf } from '../picture/raster.ts';
import { forwardWavelet, inverseWavelet, waveletShape } from './wavelet.ts';

const cases = fc.record({
  mask: objectMaps().map(([mask]) => mask),
  filter: fc.constantFrom('9/7', '5/3'),
  levels: fc.integer({ min: 1, max: 5 }),
});

/** The analysis filters of JPEG 2000 (ITU-T T.800), from the middle tap outward. */
const TAPS = {
  '9/7': {
    low: [0.602949018236, 0.266864118443, -0.078223266529, -0.016864118443, 0.026748757411],
    high: [1.115087052457, -0.591271763114, -0.057543526229, 0.091271763114],
    highScale: 1.230174104914,
  },
  '5/3': { low: [3 / 4, 1 / 4, -1 / 8], high: [1, -1 / 2], highScale: 1 },
};

describe('the shape-adaptive wavelet transform', () => {
  it('gives back any object from as many coefficients as it has pixels', () =>
    fc.assert(
      fc.property(cases, ({ mask, filter, levels }) => {
        const raster = rasterOf(noisePicture(mask, levels).y);
        const shape = waveletShape(mask, filter, levels);
        const coefficients = forwardWavelet(raster, shape);
        expect(areaOf(shape.inside)).toBe(areaOf(mask));
        expect(coefficients.data.some((value, i) => value !== 0 && !shape.inside.data[i])).toBe(false);
        const { data } = inverseWavelet(coefficients, shape);
        expect(
          Math.max(...data.map((value, i) => Math.abs(value - mask.data[i] * raster.data[i]))),
        ).toBeLessThan(0.001);
      }),
    ));

  it('puts a flat object into the low band alone, whatever its outline', () =>
    fc.assert(
      fc.property(cases, ({ mask, filter, levels }) => {
        const shape = waveletShape(mask, filter, levels);
        const { data } = forwardWavelet(
          { ...mask, data: Float32Array.from(mask.data, (inside) => (inside ? 100 : 7)) },
          shape,
        );
        const [low] = shape.subbands;
        const isLow = (i: number) => i % mask.width < low.width && i / mask.width < low.height;
        const errors = data.map((value, i) => Math.abs(value - (isLow(i) ? 100 * shape.inside.data[i] : 0)));
        expect(Math.max(...errors)).toBeLessThan(0.001);
      }),
    ));

  it.each(['9/7', '5/3'] as const)('equals the published %s filters on a mirrored row', (filter) => {
    const row = rasterOf(noisePicture({ width: 21, height: 1 }, 1).y);
    const { data } = forwardWavelet(row, waveletShape(fullMask(row), filter, 1));
    const mirrored = (x: number) => row.data[20 - Math.abs(20 - Math.abs(x))];
    const filtered = (taps: number[], x: number) =>
      taps.reduce(
        (sum, tap, k) => sum + tap * (k === 0 ? mirrored(x) : mirrored(x - k) + mirrored(x + k)),
        0,
      );
    const { low, high, highScale } = TAPS[filter];
    for (let x = 0; x < 21; x += 2) expect(data[x / 2]).toBeCloseTo(filtered(low, x), 3);
    for (let x = 1; x < 21; x += 2) expect(highScale * data[11 + (x >> 1)]).toBeCloseTo(filtered(high, x), 3);
  });

  it('knows what an error in each subband weighs', () => {
    const shape = waveletShape(fullMask({ width: 96, height: 96 }), '9/7', 3);
    for (const { x, y, width, height, gain } of shape.subbands) {
      const impulse = createRaster(shape);
      impulse.data[(y + height / 2) * 96 + x + width / 2] = 1;
      expect(Math.hypot(...inverseWavelet(impulse, shape).data)).toBeCloseTo(gain, 3);
    }
  });
});
