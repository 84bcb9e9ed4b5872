import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { objectMaps } from '../../../test/masks.ts';
import { ArithmeticDecoder, ArithmeticEncoder } from '../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../entropy/bits.ts';
import type { Mask } from '../picture/mask.ts';
import { createCaeModels, readCae, writeCae } from './cae/cae.ts';
import { createChainModels, readPartition, writePartition } from './chain.ts';
import { connectedPartition } from './regions.ts';

const RUNS = { seed: 8, numRuns: 60 };

/** What `write` gave, and a decoder of what it wrote. */
function written<Result>(write: (coder: ArithmeticEncoder) => Result): [Result, ArithmeticDecoder] {
  const output = new BitWriter();
  const coder = new ArithmeticEncoder(output);
  const result = write(coder);
  coder.finish();
  return [result, new ArithmeticDecoder(new BitReader(output.finish()))];
}

function worstPart(a: Mask, b: Mask): number {
  const wrong = new Map<string, number>();
  a.data.forEach((value, i) => {
    const part = `${(i % a.width) >> 2} ${Math.floor(i / a.width) >> 2}`;
    if (value !== b.data[i]) wrong.set(part, (wrong.get(part) ?? 0) + 1);
  });
  return Math.max(0, ...wrong.values());
}

describe('CAE', () => {
  it('decodes what the encoder has, which is within the tolerance in every 4×4 part', () => {
    const property = fc.property(objectMaps(), fc.constantFrom(0, 0, 1, 4, 8), (masks, tolerance) => {
      const [sent, decoder] = written((coder) => {
        const models = createCaeModels();
        let previous: Mask | undefined;
        return masks.map((mask) => (previous = writeCae(coder, models, mask, { previous, tolerance })));
      });
      const models = createCaeModels();
      sent.forEach((mask, index) => {
        expect(worstPart(readCae(decoder, models, mask, sent[index - 1]), mask)).toBe(0);
        expect(worstPart(mask, masks[index])).toBeLessThanOrEqual(tolerance);
      });
    });
    fc.assert(property, RUNS);
  });
});

describe('chain codes', () => {
  it('give back the connected regions of any partition', () => {
    const property = fc.property(objectMaps(4, 24), fc.nat(8), (maps, memory) => {
      const partitions = maps.map((map) => connectedPartition(map, map.data));
      const [, decoder] = written((coder) => {
        const models = createChainModels(memory);
        for (const partition of partitions) writePartition(coder, models, partition);
      });
      const models = createChainModels(memory);
      for (const partition of partitions)
        expect(readPartition(decoder, models, partition).labels.join()).toBe(partition.labels.join());
    });
    fc.assert(property, RUNS);
  });
});
