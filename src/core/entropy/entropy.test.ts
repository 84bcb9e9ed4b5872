import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createModel, readSymbol, writeSymbol } from './adaptive.ts';
import { ArithmeticDecoder, ArithmeticEncoder } from './arithmetic.ts';
import { BitReader, BitWriter, concatenate } from './bits.ts';
import { createNumberModel, readSigned, writeSigned } from './numbers.ts';

function coded(write: (coder: ArithmeticEncoder) => void) {
  const output = new BitWriter();
  const coder = new ArithmeticEncoder(output);
  write(coder);
  coder.finish();
  return { bytes: output.finish(), bits: output.position, counted: coder.position };
}

it('gives back any numbers whatever follows them, and both sides count the same bits', () => {
  const numbers = fc.array(fc.oneof(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -2e6, max: 2e6 })), {
    maxLength: 400,
  });
  fc.assert(
    fc.property(numbers, fc.uint8Array({ maxLength: 4 }), (values, tail) => {
      const [writing, reading] = [createNumberModel(), createNumberModel()];
      const { bytes, bits, counted } = coded((coder) =>
        values.forEach((value) => writeSigned(coder, writing, value)),
      );
      const decoder = new ArithmeticDecoder(new BitReader(concatenate([bytes, tail])));
      expect(values.map(() => readSigned(decoder, reading))).toEqual(values);
      expect([decoder.position, bits]).toEqual([counted, counted + 2]);
    }),
  );
});

it("comes within 1% of the entropy of Mulroy's Table 4.3, where Huffman needs 11,000 bits", () => {
  const message = Array.from({ length: 10_000 }, (_, i) => (i % 20 === 7 ? 1 : i % 20 === 13 ? 2 : 0));
  const model = createModel(3);
  const { bytes, bits } = coded((coder) => message.forEach((symbol) => writeSymbol(coder, model, symbol)));
  expect(Math.abs(bits / 5691 - 1)).toBeLessThan(0.01);
  const [decoder, reading] = [new ArithmeticDecoder(new BitReader(bytes)), createModel(3)];
  expect(message.map(() => readSymbol(decoder, reading))).toEqual(message);
});
