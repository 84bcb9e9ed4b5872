/** The accuracy test of H.261 and H.263, Annex A, which is also IEEE 1180. */
import { expect, it } from 'vitest';
import { heap, kernels } from '../kernels/kernels.ts';
import { clamp } from '../picture/geometry.ts';

const BLOCKS = 10_000;

/** BASIS[8·u + x], so that the exact transform is BASIS · block · BASISᵀ. */
const BASIS = Float64Array.from(
  { length: 64 },
  (_, i) => (i < 8 ? Math.SQRT1_2 : 1) * 0.5 * Math.cos(((2 * (i & 7) + 1) * (i >> 3) * Math.PI) / 16),
);
const TRANSPOSED = BASIS.map((_, i) => BASIS[8 * (i & 7) + (i >> 3)]);

function multiply(a: Float64Array, b: Float64Array) {
  const product = new Float64Array(64);
  for (let i = 0; i < 64; i++) for (let k = 0; k < 8; k++) product[i] += a[(i & 56) + k] * b[8 * k + (i & 7)];
  return product;
}

/** The annex's own generator. */
function randomNumbers(low: number, high: number) {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return Math.floor(((state & 0x7ffffffe) / 0x7fffffff) * (low + high + 1)) - low;
  };
}

function inverseDct(coefficients: ArrayLike<number>) {
  return heap.scope(() => {
    const address = heap.store(Int16Array.from(coefficients));
    kernels.inverseDct(address, 1);
    return heap.int16(address, 64).slice();
  });
}

it.each(
  [
    [256, 255],
    [5, 5],
    [300, 300],
  ].flatMap((range) => [1, -1].map((sign) => [...range, sign])),
)('the inverse DCT is accurate for samples from −%i to %i, times %i', (low, high, sign) => {
  const random = randomNumbers(low, high);
  const [sums, squares] = [new Float64Array(64), new Float64Array(64)];
  let peak = 0;
  for (let block = 0; block < BLOCKS; block++) {
    const samples = new Float64Array(64).map(() => sign * random());
    const coefficients = multiply(multiply(BASIS, samples), TRANSPOSED).map((value) =>
      clamp(Math.round(value), -2048, 2047),
    );
    const exact = multiply(multiply(TRANSPOSED, coefficients), BASIS);
    inverseDct(coefficients).forEach((sample, i) => {
      const error = clamp(sample, -256, 255) - clamp(Math.round(exact[i]), -256, 255);
      peak = Math.max(peak, Math.abs(error));
      sums[i] += error / BLOCKS;
      squares[i] += (error * error) / BLOCKS;
    });
  }
  const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value) / 64;
  expect(peak).toBeLessThanOrEqual(1);
  expect(Math.max(...squares)).toBeLessThanOrEqual(0.06);
  expect(mean(squares)).toBeLessThanOrEqual(0.02);
  expect(Math.max(...sums.map(Math.abs))).toBeLessThanOrEqual(0.015);
  expect(Math.abs(mean(sums))).toBeLessThanOrEqual(0.0015);
});

it('the inverse DCT turns zeros into zeros', () =>
  expect(inverseDct(new Int16Array(64))).toEqual(new Int16Array(64)));
