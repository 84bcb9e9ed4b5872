import fc from 'fast-check';
import { it } from 'vitest';
import { between, expectSame, filler, store } from '../../../test/kernels.ts';
import { heap } from './kernels.ts';

/** The taps with the largest swing that a warp uses, at every position but the first. */
const taps = Int16Array.from(
  { length: 128 },
  (_, i) => (i < 8 ? [0, 0, 128, 0, 0, 0, 0, 0] : [6, -21, 88, 68, -18, 5, 0, 0])[i & 7],
);
const offsets = (count: number, seed: number) =>
  Float32Array.from({ length: count }, (_, i) => (((i * 7919 + seed) % 161) - 80) / 12);

function storeWithMargin(width: number, height: number, fill: (i: number) => number): [number, number] {
  const stride = width + 6;
  return [store(stride * (height + 6), fill) + 3 * stride + 3, stride];
}

it('warpSharply equals its definition', () => {
  fc.assert(
    fc.property(
      between(1, 14),
      between(1, 9),
      between(0, 1),
      between(0, 999),
      filler,
      (width, height, shift, seed, fill) =>
        expectSame((table) => {
          const [dx, dy] = [seed, 3 * seed].map((each) =>
            heap.store(offsets((width * height) << (2 * shift), each)),
          );
          const warped = heap.allocate(width * height);
          table.warpSharply(
            ...storeWithMargin(width, height, fill),
            width,
            height,
            heap.store(taps),
            dx,
            dy,
            width << shift,
            shift,
            warped,
          );
          return heap.bytes.slice(warped, warped + width * height);
        }),
    ),
  );
});

it('warpedSquareError equals its definition', () => {
  const corner = between(-8, 12);
  fc.assert(
    fc.property(
      between(1, 20),
      between(1, 20),
      corner,
      corner,
      fc.constantFrom(4, 8, 16),
      between(0, 999),
      filler,
      filler,
      (width, height, left, top, side, seed, fill, other) =>
        expectSame((table) => {
          const source = store(width * height, other);
          const mask = store(width * height, (i) => Number((i + seed) % 13 > 4));
          return table.warpedSquareError(
            ...storeWithMargin(width, height, fill),
            width,
            height,
            heap.store(taps),
            source,
            mask,
            heap.store(offsets(8, seed)),
            left,
            top,
            side,
          );
        }),
    ),
  );
});

it('addDenoisedBlock equals its definition', () => {
  fc.assert(
    fc.property(between(8, 12), between(1, 600), filler, (stride, limit, fill) =>
      expectSame((table) => {
        const totals = [1, 2].map((seed) => heap.store(offsets(8 * stride, seed)));
        table.addDenoisedBlock(
          store(8 * stride, fill),
          stride,
          limit,
          heap.allocate(128),
          totals[0],
          totals[1],
        );
        return totals.map((address) => heap.float32(address, 8 * stride).slice());
      }),
    ),
  );
});
