/** Holds a SIMD kernel equal to its plain definition. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { heap, kernels, type Kernels } from '../src/core/kernels/kernels.ts';
import * as definitions from '../src/core/kernels/plain/index.ts';
import { hash } from '../src/media/scenes/textures.ts';

const plain = Object.fromEntries(
  Object.entries(definitions).map(([name, define]) => [
    name,
    (define as (...all: unknown[]) => unknown).bind(undefined, heap),
  ]),
) as Kernels;

export function expectSame(run: (table: Kernels) => unknown) {
  expect(heap.scope(() => run(kernels))).toEqual(heap.scope(() => run(plain)));
}

/** Random samples, and the extremes that would overflow a lane. */
export const filler = fc.oneof(
  fc.integer().map((seed) => (i: number) => 256 * hash(i, seed, 0)),
  fc.integer().map((seed) => (i: number) => (hash(i, seed, 0) < 0.5 ? 0 : 255)),
  fc.constantFrom(0, 255).map((value) => () => value),
);
export const store = (length: number, fill: (i: number) => number) =>
  heap.store(new Uint8Array(length).map((_, i) => fill(i)));
export const between = (min: number, max: number) => fc.integer({ min, max });
