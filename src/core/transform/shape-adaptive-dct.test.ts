import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  blockShape,
  createSaDctSteps,
  forwardSaDct,
  FULL_SHAPE,
  inverseSaDct,
} from './shape-adaptive-dct.ts';

const sixtyFour = (min: number, max: number) =>
  fc.array(fc.integer({ min, max }), { minLength: 64, maxLength: 64 });
const shapes = sixtyFour(0, 1).map((bits) =>
  blockShape({ width: 8, height: 8, data: Uint8Array.from(bits) }, 0, 0),
);
const SEEDED = { seed: 1, numRuns: 50 };

describe('the shape-adaptive DCT', () => {
  it('equals the DCT on a full block', () => {
    const basis = (k: number, i: number) => Math.cos((k * (i + 0.5) * Math.PI) / 8) / Math.sqrt(k ? 4 : 8);
    const isDct = (samples: number[]) => {
      const steps = createSaDctSteps();
      const byKernel = Int16Array.from(samples);
      forwardSaDct(Int16Array.from(samples), FULL_SHAPE, false, steps);
      forwardSaDct(byKernel, FULL_SHAPE);
      return steps.coefficients.every((found, k) => {
        const wanted = samples.reduce(
          (sum, x, i) => sum + x * basis(k >> 3, i >> 3) * basis(k & 7, i & 7),
          0,
        );
        return Math.abs(found - wanted) < 1e-9 && Math.abs(byKernel[k] - wanted) < 0.501;
      });
    };
    fc.assert(fc.property(sixtyFour(-255, 255), isDct), SEEDED);
  });

  it('keeps one coefficient for each pixel, and their energy', () => {
    fc.assert(
      fc.property(sixtyFour(-255, 255), shapes, (samples, shape) => {
        const steps = createSaDctSteps();
        forwardSaDct(Int16Array.from(samples), shape, false, steps);
        expect(shape.hasCoefficient.filter(Boolean)).toHaveLength(shape.area);
        expect(steps.coefficients.every((value, i) => shape.hasCoefficient[i] || value === 0)).toBe(true);
        const energy = samples.reduce((sum, value, i) => sum + shape.inside[i] * value * value, 0);
        expect(steps.coefficients.reduce((sum, value) => sum + value * value, 0)).toBeCloseTo(energy, 5);
      }),
      SEEDED,
    );
  });

  it('gives the samples back, up to the rounding of the coefficients', () => {
    fc.assert(
      fc.property(sixtyFour(-255, 255), shapes, fc.boolean(), (samples, shape, meanApart) => {
        const block = Int16Array.from(samples);
        forwardSaDct(block, shape, meanApart);
        inverseSaDct(block, shape, meanApart);
        return block.every((value, i) => Math.abs(value - shape.inside[i] * samples[i]) <= 1);
      }),
      SEEDED,
    );
  });

  it('leaves only the DC of a flat area when the mean is kept apart', () => {
    const data = Uint8Array.from({ length: 64 }, (_, i) => Number((i & 7) > i >> 3));
    const shape = blockShape({ width: 8, height: 8, data }, 0, 0);
    const [plain, apart] = [false, true].map((meanApart) => {
      const block = new Int16Array(64).fill(100);
      forwardSaDct(block, shape, meanApart);
      return [...block].filter(Boolean);
    });
    expect(plain.length).toBeGreaterThan(1);
    expect(apart).toEqual([800]);
  });
});
