/**
 * The arithmetic coder with 16-bit registers that Mulroy describes in section 4.2.1. A symbol is the part
 * [from, to) of `total` counts, and narrows the interval [low, high] to that part. Whenever the interval
 * is at most half of the range, it is doubled, and the stream grows by exactly one bit.
 */
import { InputError } from '../input-error.ts';
import type { BitReader, BitWriter } from './bits.ts';

const REGISTER_BITS = 16;
const TOP = (1 << REGISTER_BITS) - 1;
const QUARTER = 1 << (REGISTER_BITS - 2);
const HALF = 2 * QUARTER;

/** The interval always exceeds a quarter, so with at most this many counts no symbol's part is empty. */
export const MAX_TOTAL = QUARTER - 1;

abstract class Interval {
  protected low = 0;
  protected high = TOP;
  /** The bits of the stream that the symbols so far account for. Encoder and decoder agree on it. */
  position = 0;

  /** Called before each doubling, with the start of the half of the range that holds the interval. */
  protected abstract shift(start: number): void;

  /** The result of `code`, and the bits that its symbols took. */
  measure<Result>(code: () => Result): [Result, number] {
    const start = this.position;
    return [code(), this.position - start];
  }

  /** Narrows the interval to a symbol's part. */
  narrow(from: number, to: number, total: number): void {
    const length = this.high - this.low + 1;
    let high = this.low + (((length * to) / total) | 0) - 1;
    let low = this.low + (((length * from) / total) | 0);
    for (;;) {
      let start: number;
      if (high < HALF) start = 0;
      else if (low >= HALF) start = HALF;
      else if (low >= QUARTER && high < HALF + QUARTER) start = QUARTER;
      else break;
      this.shift(start);
      low = 2 * (low - start);
      high = 2 * (high - start) + 1;
      this.position++;
    }
    this.low = low;
    this.high = high;
  }
}

export class ArithmeticEncoder extends Interval {
  /** Doublings around the middle. Each owes a bit: the opposite of the next one that is settled. */
  private owed = 0;

  constructor(private readonly output: Pick<BitWriter, 'writeBit'>) {
    super();
  }

  protected shift(start: number): void {
    if (start === QUARTER) this.owed++;
    else this.settle(start === HALF ? 1 : 0);
  }

  private settle(bit: number): void {
    this.output.writeBit(bit);
    for (; this.owed > 0; this.owed--) this.output.writeBit(1 - bit);
  }

  /** Two more bits name a quarter that lies inside the interval, whatever follows them. */
  finish(): void {
    this.owed++;
    this.settle(this.low < QUARTER ? 0 : 1);
  }
}

export class ArithmeticDecoder extends Interval {
  private value = 0;

  constructor(private readonly input: Pick<BitReader, 'readBit' | 'remaining'>) {
    super();
    for (let i = 0; i < REGISTER_BITS; i++) this.value = 2 * this.value + input.readBit();
  }

  protected shift(start: number): void {
    // The register runs ahead of the symbols, so only a longer overrun is a fault.
    if (this.input.remaining < -REGISTER_BITS) throw new InputError('its data ends too early');
    this.value = 2 * (this.value - start) + this.input.readBit();
  }

  /** Which of `total` counts the stream points at. Find the symbol that owns it, then `narrow` to that. */
  target(total: number): number {
    return (((this.value - this.low + 1) * total - 1) / (this.high - this.low + 1)) | 0;
  }
}
