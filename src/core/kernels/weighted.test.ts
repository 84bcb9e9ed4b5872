import fc from 'fast-check';
import { it } from 'vitest';
import { between, expectSame, filler, store } from '../../../test/kernels.ts';
import { heap } from './kernels.ts';

const RUNS = { seed: 1, numRuns: 150 };
const block = (limit: number) =>
  fc.array(fc.oneof(between(-limit, limit), between(-3, 3)), { minLength: 64, maxLength: 64 });
const matrix = fc.array(between(1, 255), { minLength: 64, maxLength: 64 });
const stored = (values: number[]) => heap.store(Int16Array.from(values));
const bit = between(0, 1);

it('predicts an area as its definition does', () => {
  fc.assert(
    fc.property(
      filler,
      filler,
      fc.constantFrom(8, 16),
      between(1, 16),
      bit,
      bit,
      bit,
      (first, second, ...rest) =>
        expectSame((table) => {
          const [from, to] = [store(18 * 40, first), store(16 * 40, second)];
          table.predictArea(from, to, 40, ...rest);
          return heap.bytes.slice(to, to + 16 * 40).join();
        }),
    ),
    RUNS,
  );
});

it('quantises with a matrix as its definition does', () => {
  fc.assert(
    fc.property(
      block(2048),
      matrix,
      between(1, 112),
      between(0, 4),
      fc.constantFrom(255, 2047),
      (values, weights, ...rest) =>
        expectSame((table) => {
          const levels = heap.allocate(128);
          return [
            table.quantiseWeighted(stored(values), levels, stored(weights), ...rest),
            ...heap.int16(levels, 64),
          ];
        }),
    ),
    RUNS,
  );
});

it('dequantises with a matrix as its definition does', () => {
  fc.assert(
    fc.property(
      block(2047),
      matrix,
      between(1, 112),
      fc.constantFrom(0, 1, 8),
      between(1, 2),
      (values, weights, ...rest) =>
        expectSame((table) => {
          const levels = stored(values);
          table.dequantiseWeighted(levels, stored(weights), ...rest);
          return [...heap.int16(levels, 64)];
        }),
    ),
    RUNS,
  );
});
