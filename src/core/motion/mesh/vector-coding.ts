/** The binary arithmetic code of a mesh's layers, and Hu's code for the residual of a vector (section 7.2.3.2). */
import { readSymbol, writeSymbol, type Model } from '../../entropy/adaptive.ts';
import { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../../entropy/bits.ts';
import { clamp, type Point } from '../../picture/geometry.ts';

/** In steps, for each component. */
export const LONGEST_VECTOR = 2047;

export const AT_REST: Point = { x: 0, y: 0 };

/** A vector in pixels as the nearest one that can be sent. */
export function inSteps({ x, y }: Point, precision: number): Point {
  const rounded = (value: number): number =>
    clamp(Math.round(value / precision), -LONGEST_VECTOR, LONGEST_VECTOR) | 0;
  return { x: rounded(x), y: rounded(y) };
}

/**
 * Passes one decision through the stream, so that a syntax is written once for both ends. A writer sends `bit`
 * and gives it back. A reader ignores it, and gives the one that it reads. Without a model, both values are equally likely.
 */
export type Decide = (bit: boolean, model?: Model) => boolean;

/** How firmly a model holds its first belief: as if it had seen eight decisions. */
const PRIOR_COUNT = 128;

export function decisionModel(chanceOfTrue: number): Model {
  const count = Math.round(chanceOfTrue * PRIOR_COUNT);
  return { counts: Uint16Array.of(PRIOR_COUNT - count, count), total: PRIOR_COUNT };
}

/** A reader finds zeros past the end, so zero bytes there are left out. A layer whose decisions are all false is empty. */
export function writeLayer(syntax: (decide: Decide) => void): Uint8Array {
  const writer = new BitWriter();
  const coder = new ArithmeticEncoder(writer);
  let trues = 0;
  syntax((bit, model = decisionModel(0.5)) => {
    writeSymbol(coder, model, Number(bit));
    trues += Number(bit);
    return bit;
  });
  if (trues > 0) coder.finish();
  const bytes = writer.finish();
  let length = bytes.length;
  while (length > 0 && bytes[length - 1] === 0) length--;
  return bytes.slice(0, length);
}

/** Any bytes are a valid layer, so a syntax must bound its own loops. */
export function layerReader(bytes: Uint8Array): Decide {
  const reader = new BitReader(bytes);
  const coder = new ArithmeticDecoder({ readBit: () => reader.readBit(), remaining: 0 });
  return (_, model = decisionModel(0.5)) => readSymbol(coder, model) === 1;
}

export function bitsOf(layers: readonly Uint8Array[]): number {
  return layers.reduce((sum, { length }) => sum + 8 * length, 0);
}

/** Contexts 0 to 5 of Table 7.2. Signs are as good as random, and have none. */
export function createResidualModels(): Model[] {
  return [0.2, 0.55, 0.4, 0.7, 0.7, 0.72].map(decisionModel);
}

/** The unary code of Table 7.1 gives way to an exponential Golomb code here. */
const UNARY_BINS = 8;
const MOST_DOUBLINGS = 16;

/** A number from 0 in an exponential Golomb code, whose `order` lowest bits are always sent. */
export function codeGolomb(decide: Decide, value: number, order: number): number {
  let [base, bits] = [0, order];
  while (bits < MOST_DOUBLINGS && decide(value >= base + (1 << bits))) base += 1 << bits++;
  let rest = 0;
  while (bits-- > 0) rest |= Number(decide((((value - base) >> bits) & 1) === 1)) << bits;
  return base + rest;
}

function codeComponent(decide: Decide, models: readonly Model[], value: number, nearby: number): number {
  const size = Math.abs(value);
  // Equation 7.17.
  if (!decide(size > 0, models[nearby < 2 ? 0 : nearby > 8 ? 1 : 2])) return 0;
  let coded = 1;
  while (coded < UNARY_BINS && decide(size > coded, models[Math.min(5, 2 + coded)])) coded++;
  if (coded === UNARY_BINS) coded += codeGolomb(decide, size - UNARY_BINS, 2);
  return decide(value < 0) ? -coded : coded;
}

/** `nearby` is the summed size of the neighbours' residuals, in steps. */
export function codeVector(
  decide: Decide,
  models: readonly Model[],
  vector: Point,
  predicted: Point,
  nearby: number,
): Point {
  const x = codeComponent(decide, models, vector.x - predicted.x, nearby);
  const y = codeComponent(decide, models, vector.y - predicted.y, nearby + 2 * Math.abs(x));
  return {
    x: clamp(predicted.x + x, -LONGEST_VECTOR, LONGEST_VECTOR),
    y: clamp(predicted.y + y, -LONGEST_VECTOR, LONGEST_VECTOR),
  };
}

function componentBits(value: number): number {
  const size = Math.abs(value);
  if (size === 0) return 0;
  return size < UNARY_BINS ? 3 + 0.6 * size : 4.5 + 2 * (31 - Math.clz32(size));
}

/** About how many bits a residual takes beyond those of a zero one. Only searches use it. */
export function expectedBits(x: number, y: number): number {
  return componentBits(x) + componentBits(y);
}
