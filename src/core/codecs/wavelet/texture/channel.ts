/**
 * Binary decisions through the arithmetic coder. Encoder and decoder walk the same sets in the same order, so each
 * bit-plane coder is written once, against a `Channel` that either writes the decision it is given or reads it.
 */
import { ArithmeticDecoder, ArithmeticEncoder, MAX_TOTAL } from '../../../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../../../entropy/bits.ts';

/** An embedded stream may end anywhere. This is thrown at the first decision that its bytes leave open. */
export class EndOfStream extends Error {}

const RAREST = 6;
/** A prior counts for this many decisions, and a context remembers about `MEMORY` of them. */
const PRIOR_WEIGHT = 14;
const MEMORY = 200;

/** The chance of a 1 in each of several situations, which follows the decisions as they pass. */
export class Contexts {
  readonly chances: Float64Array;
  private readonly seen: Uint8Array;

  constructor(priors: ArrayLike<number>, priorWeight = PRIOR_WEIGHT) {
    this.chances = Float64Array.from(priors);
    this.seen = new Uint8Array(priors.length).fill(priorWeight);
  }

  learn(context: number, bit: number): void {
    if (this.seen[context] < MEMORY) this.seen[context]++;
    this.chances[context] += (bit - this.chances[context]) / this.seen[context];
  }
}

/** Contexts that start out knowing nothing. */
export function evenContexts(count: number): Contexts {
  return new Contexts(new Float64Array(count).fill(0.5), 1);
}

export abstract class Channel {
  /** The bits that the decisions so far have taken. */
  abstract readonly position: number;

  /** `ones` of MAX_TOTAL counts stand for a 1. */
  protected abstract pass(bit: number, ones: number): number;

  /** Gives the decision: `bit` in an encoder, and whatever the stream says in a decoder. */
  code(contexts: Contexts, context: number, bit: number): number {
    const coded = this.pass(bit, RAREST + ((contexts.chances[context] * (MAX_TOTAL - 2 * RAREST)) | 0));
    contexts.learn(context, coded);
    return coded;
  }

  /** A decision that takes one bit. */
  plain(bit: number): number {
    return this.pass(bit, MAX_TOTAL >> 1);
  }

  plainNumber(value: number, bits: number): number {
    let coded = 0;
    for (let shift = bits - 1; shift >= 0; shift--) coded = 2 * coded + this.plain((value >>> shift) & 1);
    return coded;
  }

  /** A whole number below 2³¹ in an exponential Golomb code. The bits of its prefix have the contexts from 0 up. */
  number(contexts: Contexts, value: number): number {
    const [length, last] = [31 - Math.clz32(value + 1), contexts.chances.length - 1];
    let bits = 0;
    while (bits < 30 && this.code(contexts, Math.min(bits, last), Number(bits < length))) bits++;
    return (1 << bits) + this.plainNumber(value + 1, bits) - 1;
  }

  signed(contexts: Contexts, value: number): number {
    const magnitude = this.number(contexts, Math.abs(value));
    return magnitude > 0 && this.plain(Number(value < 0)) ? -magnitude : magnitude;
  }
}

export class WritingChannel extends Channel {
  private readonly output = new BitWriter();
  private readonly coder = new ArithmeticEncoder(this.output);

  get position(): number {
    return this.coder.position;
  }

  protected pass(bit: number, ones: number): number {
    this.coder.narrow(bit ? 0 : ones, bit ? ones : MAX_TOTAL, MAX_TOTAL);
    return bit;
  }

  finish(): Uint8Array {
    this.coder.finish();
    return this.output.finish();
  }
}

class PrefixDecoder extends ArithmeticDecoder {
  /** Whether the stream points below `count` whatever the last `missing` bits of the register would have been. */
  staysBelow(count: number, missing: number): boolean {
    const length = this.high - this.low + 1;
    return this.target(length) + (1 << missing) <= Math.floor((length * count) / MAX_TOTAL);
  }
}

/** Reads any prefix of what a `WritingChannel` wrote, and never gives a wrong decision. */
export class ReadingChannel extends Channel {
  private readonly input: BitReader;
  private readonly coder: PrefixDecoder;

  constructor(private readonly bytes: Uint8Array) {
    super();
    this.input = new BitReader(bytes);
    this.coder = new PrefixDecoder(this.input);
  }

  get position(): number {
    return Math.min(this.coder.position, 8 * this.bytes.length);
  }

  protected pass(_: number, ones: number): number {
    const bit = Number(this.coder.target(MAX_TOTAL) < ones);
    const missing = -this.input.remaining;
    if (missing > 0 && !this.coder.staysBelow(bit ? ones : MAX_TOTAL, missing)) throw new EndOfStream();
    this.coder.narrow(bit ? 0 : ones, bit ? ones : MAX_TOTAL, MAX_TOTAL);
    return bit;
  }
}
