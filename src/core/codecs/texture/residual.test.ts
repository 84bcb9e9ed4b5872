import { describe, expect, it } from 'vitest';
import { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../../entropy/bits.ts';
import { Reader, Writer } from '../../entropy/two-way.ts';
import { createPicture, mapPlanes } from '../../picture/picture.ts';
import { codeResidual, createResidualModels } from './residual.ts';

describe('a residual', () => {
  it.each([true, false])('is decoded closely inside its mask, and not outside (intra: %s)', (isIntra) => {
    const prediction = createPicture({ width: 21, height: 13 });
    const source = mapPlanes(prediction, (plane) => ({ ...plane, data: plane.data.map((_, i) => i * i) }));
    const mask = { ...source.y, data: source.y.data.map((_, i) => Number(i % 21 > i / 21)) };
    const task = { prediction, mask, step: 2, isIntra };
    const bits = new BitWriter();
    const writer = new Writer(new ArithmeticEncoder(bits));
    const written = codeResidual(writer, createResidualModels(), { ...task, source });
    writer.coder.finish();
    const reader = new Reader(new ArithmeticDecoder(new BitReader(bits.finish())));
    expect(codeResidual(reader, createResidualModels(), task)).toEqual(written);
    written.decoded.y.data.forEach((sample, i) => {
      if (mask.data[i]) expect(Math.abs(sample - source.y.data[i])).toBeLessThan(4);
      else expect(sample).toBe(128);
    });
  });
});
