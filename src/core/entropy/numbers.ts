/**
 * Whole numbers through an adaptive model. Small magnitudes have a symbol each. Larger ones share a symbol
 * per power of two and add their low bits plainly, as in an exponential Golomb code.
 */
import { createModel, readSymbol, readUniform, writeSymbol, writeUniform, type Model } from './adaptive.ts';
import type { ArithmeticDecoder, ArithmeticEncoder } from './arithmetic.ts';

const DIRECT = 6;
const POWERS = 21;
const BITS_AT_ONCE = 8;

/** A model for magnitudes up to two million. */
export function createNumberModel(): Model {
  return createModel(DIRECT + POWERS);
}

export function writeUnsigned(coder: ArithmeticEncoder, model: Model, value: number): void {
  if (value < DIRECT) {
    writeSymbol(coder, model, value);
    return;
  }
  const rest = value - DIRECT + 1;
  const power = 31 - Math.clz32(rest);
  writeSymbol(coder, model, DIRECT + power);
  for (let done = 0; done < power; done += BITS_AT_ONCE) {
    const count = 1 << Math.min(BITS_AT_ONCE, power - done);
    writeUniform(coder, (rest >> done) & (count - 1), count);
  }
}

export function readUnsigned(coder: ArithmeticDecoder, model: Model): number {
  const symbol = readSymbol(coder, model);
  if (symbol < DIRECT) return symbol;
  const power = symbol - DIRECT;
  let rest = 1 << power;
  for (let done = 0; done < power; done += BITS_AT_ONCE) {
    rest |= readUniform(coder, 1 << Math.min(BITS_AT_ONCE, power - done)) << done;
  }
  return rest + DIRECT - 1;
}

export function writeSigned(coder: ArithmeticEncoder, model: Model, value: number): void {
  writeUnsigned(coder, model, Math.abs(value));
  if (value !== 0) writeUniform(coder, value < 0 ? 1 : 0, 2);
}

export function readSigned(coder: ArithmeticDecoder, model: Model): number {
  const magnitude = readUnsigned(coder, model);
  return magnitude !== 0 && readUniform(coder, 2) ? -magnitude : magnitude;
}
