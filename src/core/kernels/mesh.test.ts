import fc from 'fast-check';
import { it } from 'vitest';
import { between, expectSame, filler } from '../../../test/kernels.ts';
import { hash } from '../../media/scenes/textures.ts';
import { heap } from './kernels.ts';

const RUNS = { seed: 1, numRuns: 40 };
const floats = (length: number, fill: (i: number) => number) =>
  heap.store(new Float32Array(length).map((_, i) => fill(i)));
const signed = (seed: number, reach: number) => (i: number) => reach * (2 * hash(i, seed, 1) - 1);

it('resample equals its definition, at whole positions and outside the plane too', () => {
  fc.assert(
    fc.property(between(1, 12), between(1, 12), filler, fc.integer(), (width, height, fill, seed) =>
      expectSame((table) => {
        const stride = width + 8;
        const plane = floats(stride * (height + 8), fill) + 16 * (stride + 1);
        const [xs, ys] = [seed, seed + 1].map((each) =>
          floats(30, (i) => (i % 5 ? signed(each, 14)(i) : i / 5)),
        );
        const samples = heap.allocate(120);
        table.resample(plane, stride, width, height, xs, ys, 30, floats(512, signed(seed, 1)), samples);
        return [...heap.float32(samples, 30)];
      }),
    ),
    RUNS,
  );
});

it('matchNode and nodeSlopes equal their definitions', () => {
  fc.assert(
    fc.property(
      between(1, 3),
      between(1, 9),
      filler,
      fc.integer(),
      between(0, 1),
      (vectors, height, fill, seed, keep) =>
        expectSame((table) => {
          const width = 4 * vectors;
          const stride = width + 8;
          const count = stride * (height + 8);
          const sample = (i: number) => {
            const plane = Math.floor(i / count);
            if (plane === 1 && hash(i, seed, 2) < 0.2) return NaN;
            return plane === 2 || plane === 3 ? signed(seed, 14)(i) : fill(i);
          };
          const start = floats(7 * count, sample);
          const planes = start + 16 * (stride + 1);
          const weights = floats(width * height, (i) => Math.max(0, signed(seed + 1, 1)(i)));
          const window = [0, weights, width, width, height] as const;
          const sums = heap.allocate(32);
          const cost = table.matchNode(
            planes,
            4 * count,
            stride,
            width,
            height,
            floats(256, signed(seed, 1)),
            6.3,
            ...window,
            1.25,
            -0.3,
            keep,
          );
          table.nodeSlopes(planes, 4 * count, stride, 6.3, ...window, sums);
          return [cost, ...heap.float32(sums, 6), heap.float32(start, 7 * count).join()];
        }),
    ),
    RUNS,
  );
});

it('placeAlong equals its definition', () => {
  fc.assert(
    fc.property(
      between(1, 20),
      between(1, 20),
      between(0, 3),
      fc.integer(),
      (flowWidth, flowHeight, shift, seed) =>
        expectSame((table) => {
          const [width, height] = [flowWidth, flowHeight].map((side) => Math.ceil(side / (1 << shift)));
          const [dx, dy] = [seed, seed + 1].map((each) => floats(flowWidth * flowHeight, signed(each, 30)));
          const [xs, ys] = [0, 1].map(() => heap.allocate(4 * width * height));
          table.placeAlong(dx, dy, flowWidth, shift, width, height, xs, ys);
          return [xs, ys].map((address) => [...heap.float32(address, width * height)]);
        }),
    ),
    RUNS,
  );
});
