/**
 * Adaptive models of yes-or-no decisions for the arithmetic coder. Each context counts the zeros and ones
 * that it has seen. A set of models is plain data: `structuredClone` makes a checkpoint of it.
 */
import { MAX_TOTAL, type ArithmeticDecoder, type ArithmeticEncoder } from './arithmetic.ts';

/** For each context, the count of zeros and then of ones. */
export type BitModels = Uint16Array;

export function createBitModels(contexts: number): BitModels {
  return new Uint16Array(2 * contexts);
}

/** The chance of a 1. The `guess` counts for as much as `weight` decisions, so it rules a context that is new. */
export function chanceOfOne(models: BitModels, context: number, guess = 0.5, weight = 0.8): number {
  const ones = models[2 * context + 1];
  return (ones + weight * guess) / (models[2 * context] + ones + weight);
}

/** Counts are halved once the rarer outcome passes this, so a model follows change yet can grow very sure. */
const RARER_LIMIT = 60;
const COUNT_LIMIT = 0xffff;

export function learnBit(models: BitModels, context: number, bit: number): void {
  const at = 2 * context + bit;
  const count = ++models[at];
  if (count === COUNT_LIMIT || (count > RARER_LIMIT && models[at ^ 1] > RARER_LIMIT)) {
    models[at] >>= 1;
    models[at ^ 1] >>= 1;
  }
}

/** The counts out of MAX_TOTAL that a 1 owns. Neither outcome is ever impossible. */
function shareOfOne(chance: number): number {
  return 1 + ((chance * (MAX_TOTAL - 2)) | 0);
}

export function writeBitWith(coder: ArithmeticEncoder, chance: number, bit: number): void {
  const split = shareOfOne(chance);
  if (bit) coder.narrow(0, split, MAX_TOTAL);
  else coder.narrow(split, MAX_TOTAL, MAX_TOTAL);
}

export function readBitWith(coder: ArithmeticDecoder, chance: number): number {
  const split = shareOfOne(chance);
  const bit = coder.target(MAX_TOTAL) < split ? 1 : 0;
  if (bit) coder.narrow(0, split, MAX_TOTAL);
  else coder.narrow(split, MAX_TOTAL, MAX_TOTAL);
  return bit;
}

/** log₂ of a whole number, one binary digit per squaring. Unlike `Math.log2`, it is the same in every engine. */
export function bitsFor(count: number): number {
  let result = 31 - Math.clz32(count);
  let rest = count / (1 << result);
  for (let digit = 0.5; digit > 1e-5; digit /= 2) {
    rest *= rest;
    if (rest < 2) continue;
    rest /= 2;
    result += digit;
  }
  return result;
}

let prices: Float32Array | undefined;

/** What a decision would cost, in bits. It serves an encoder's choices, and is no count of the stream. */
export function priceOfBit(chance: number, bit: number): number {
  prices ??= new Float32Array(MAX_TOTAL).map((_, share) => share && bitsFor(MAX_TOTAL) - bitsFor(share));
  const split = shareOfOne(chance);
  return prices[bit ? split : MAX_TOTAL - split];
}
