/** Syntax elements: the named fields that a stream is made of. Each carries one symbol, a small whole number. */
import type { BitReader, BitWriter } from '../../../entropy/bits.ts';
import { PrefixCode } from '../../../entropy/prefix-code.ts';

export interface Code {
  lengthOf(symbol: number): number;
  write(output: BitWriter, symbol: number): void;
  /** Gives NO_SYMBOL if the bits are no code word. */
  read(input: BitReader): number;
}

export interface SyntaxElement {
  /** As the standard calls it. */
  readonly name: string;
  readonly help: string;
  readonly code: Code;
  /** What a symbol means, for the inspector. */
  readonly describe: (symbol: number) => string;
  /** For arithmetic coding, as in H.263's Annex E. */
  readonly frequencies: readonly number[] | undefined;
}

export interface SymbolWriter {
  /** The index in the stream of the next bit. */
  readonly position: number;
  write(element: SyntaxElement, symbol: number): void;
}

export interface SymbolReader {
  readonly position: number;
  /** Throws an InputError that names the element if its bits are not valid. */
  read(element: SyntaxElement): number;
}

class FixedLengthCode implements Code {
  constructor(private readonly length: number) {}

  lengthOf(): number {
    return this.length;
  }

  write(output: BitWriter, symbol: number): void {
    output.writeBits(symbol, this.length);
  }

  read(input: BitReader): number {
    return input.readBits(this.length);
  }
}

/** An element that is a binary number of `length` bits. */
export function field(
  name: string,
  length: number,
  help: string,
  describe: SyntaxElement['describe'] = String,
  frequencies?: readonly number[],
): SyntaxElement {
  return { name, help, code: new FixedLengthCode(length), describe, frequencies };
}

/** An element with a code word for each symbol. */
export function tabulated(
  name: string,
  words: readonly string[],
  help: string,
  describe: SyntaxElement['describe'],
  frequencies?: readonly number[],
): SyntaxElement {
  return { name, help, code: new PrefixCode(words), describe, frequencies };
}

export function binary(value: number, length: number): string {
  return value.toString(2).padStart(length, '0');
}

/** The blocks whose bits are set in a pattern, where the last name has the lowest bit. */
export function describePattern(pattern: number, names: readonly string[]): string {
  return names.filter((_, i) => (pattern >> (names.length - 1 - i)) & 1).join(' ') || 'none';
}
