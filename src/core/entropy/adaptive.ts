/**
 * Adaptive models for the arithmetic coder. Encoder and decoder count the symbols as they pass, so no
 * table is sent. A model is plain data: `structuredClone` makes a checkpoint of it.
 */
import { MAX_TOTAL, type ArithmeticDecoder, type ArithmeticEncoder } from './arithmetic.ts';

export interface Model {
  readonly counts: Uint16Array;
  total: number;
}

/** A symbol that was seen outweighs the initial count of 1 by this much, so a model learns quickly. */
const INCREMENT = 16;

export function createModel(symbols: number): Model {
  return { counts: new Uint16Array(symbols).fill(1), total: symbols };
}

/** One model for each of `contexts` situations that both sides can tell apart. */
export function createModels(contexts: number, create: () => Model): Model[] {
  return Array.from({ length: contexts }, create);
}

function learn(model: Model, symbol: number): void {
  const { counts } = model;
  counts[symbol] += INCREMENT;
  model.total += INCREMENT;
  if (model.total <= MAX_TOTAL) return;
  model.total = 0;
  for (let i = 0; i < counts.length; i++) {
    counts[i] = (counts[i] + 1) >> 1;
    model.total += counts[i];
  }
}

export function writeSymbol(coder: ArithmeticEncoder, model: Model, symbol: number): void {
  let from = 0;
  for (let i = 0; i < symbol; i++) from += model.counts[i];
  coder.narrow(from, from + model.counts[symbol], model.total);
  learn(model, symbol);
}

export function readSymbol(coder: ArithmeticDecoder, model: Model): number {
  const target = coder.target(model.total);
  let from = 0;
  let symbol = 0;
  while (from + model.counts[symbol] <= target) from += model.counts[symbol++];
  coder.narrow(from, from + model.counts[symbol], model.total);
  learn(model, symbol);
  return symbol;
}

/** One of `count` equally likely values, for `count` up to MAX_TOTAL. */
export function writeUniform(coder: ArithmeticEncoder, value: number, count: number): void {
  coder.narrow(value, value + 1, count);
}

export function readUniform(coder: ArithmeticDecoder, count: number): number {
  const value = coder.target(count);
  coder.narrow(value, value + 1, count);
  return value;
}
