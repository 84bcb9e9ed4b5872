/** A variable-length code, given as a standard prints it. A symbol is the index of its code word. */
import type { BitReader, BitWriter } from './bits.ts';

export const NO_SYMBOL = -1;

export class PrefixCode {
  private readonly lengths: Uint8Array;
  private readonly values: Int32Array;
  private readonly longest: number;
  /** The symbol that starts each string of `longest` bits. Only a decoder needs it. */
  private symbols?: Int16Array;

  /** Each word is zeros and ones, with any spaces. Reading takes a table of 2ⁿ entries for words of up to n bits. */
  constructor(words: readonly string[]) {
    const digits = words.map((word) => word.replaceAll(' ', ''));
    this.lengths = Uint8Array.from(digits, (word) => word.length);
    this.values = Int32Array.from(digits, (word) => parseInt(word, 2));
    this.longest = Math.max(...this.lengths);
  }

  lengthOf(symbol: number): number {
    return this.lengths[symbol];
  }

  write(output: BitWriter, symbol: number): void {
    output.writeBits(this.values[symbol], this.lengths[symbol]);
  }

  /** Gives NO_SYMBOL, and reads nothing, if no code word starts here. */
  read(input: BitReader): number {
    this.symbols ??= this.tabulate();
    const symbol = this.symbols[input.peekBits(this.longest)];
    if (symbol !== NO_SYMBOL) input.position += this.lengths[symbol];
    return symbol;
  }

  private tabulate(): Int16Array {
    const symbols = new Int16Array(1 << this.longest).fill(NO_SYMBOL);
    this.values.forEach((value, symbol) => {
      const spare = this.longest - this.lengths[symbol];
      symbols.fill(symbol, value << spare, (value + 1) << spare);
    });
    return symbols;
  }
}
