import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../../entropy/bits.ts';
import { priceOf, Reader, Writer } from '../../entropy/two-way.ts';
import { ZIGZAG } from '../../transform/scan.ts';
import { blockShape } from '../../transform/shape-adaptive-dct.ts';
import { chooseLevels } from './choose-levels.ts';
import { createLevelModels } from './contexts.ts';
import { codeLevels, scanOf } from './levels.ts';

const sixtyFour = (values: fc.Arbitrary<number>) => fc.array(values, { minLength: 64, maxLength: 64 });
const sparse = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -2, max: 2 }),
  fc.integer({ min: -4000, max: 4000 }),
);
const blocks = fc.tuple(sixtyFour(sparse), sixtyFour(fc.nat(9)), fc.nat(10)).map(([values, draws, cover]) => {
  const shape = blockShape({ width: 8, height: 8, data: Uint8Array.from(draws, (n) => +(n < cover)) }, 0, 0);
  return {
    scan: scanOf(shape),
    levels: Int16Array.from(values, (value, i) => value * shape.hasCoefficient[i]),
  };
});

describe('the levels of a block', () => {
  it('are read as they were written, whatever the shape', () => {
    fc.assert(
      fc.property(fc.array(blocks, { maxLength: 5 }), (all) => {
        const bits = new BitWriter();
        const writer = new Writer(new ArithmeticEncoder(bits));
        const [written, read] = [createLevelModels(), createLevelModels()];
        for (const { levels, scan } of all) codeLevels(writer, written, levels, scan);
        writer.coder.finish();
        const reader = new Reader(new ArithmeticDecoder(new BitReader(bits.finish())));
        for (const { levels, scan } of all) {
          const found = new Int16Array(64);
          codeLevels(reader, read, found, scan);
          expect(found).toEqual(levels);
        }
        expect(reader.position).toBe(writer.position);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('are chosen at a lower cost than rounding has', () => {
    const [step, lambda] = [16, 40];
    const models = createLevelModels();
    const coefficients = new Int16Array(64);
    ZIGZAG.forEach((at, i) => (coefficients[at] = (((i * 37) % 23) - 11) * (i < 6 ? 5 : 1)));
    const costOf = (levels: Int16Array) => {
      const bits = priceOf((io) => codeLevels(io, models, levels, ZIGZAG));
      return levels.reduce((sum, level, i) => sum + (level * step - coefficients[i]) ** 2, lambda * bits);
    };
    const levels = new Int16Array(64);
    const promised = chooseLevels(models, coefficients, levels, ZIGZAG, step, lambda);
    expect(costOf(levels)).toBeLessThan(costOf(coefficients.map((value) => Math.round(value / step))));
    expect(promised / costOf(levels)).toBeCloseTo(1, 1);
  });
});
