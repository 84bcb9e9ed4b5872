/** Syntax elements as plain code words, and the log of them that a trace shows. */
import type { BitReader, BitWriter } from '../../../entropy/bits.ts';
import { NO_SYMBOL } from '../../../entropy/prefix-code.ts';
import { InputError } from '../../../input-error.ts';
import type { CodeWord } from '../../../trace/sections.ts';
import type { SymbolReader, SymbolWriter, SyntaxElement } from './element.ts';

/** For a word that belongs to no macroblock, or to no block of one. */
export const NOWHERE = -1;

export interface LoggedWord extends CodeWord {
  readonly macroblock: number;
  readonly block: number;
  /** Of its first bit, in the bytes that its reader was given. */
  readonly position: number;
}

export class CodeWordLog {
  readonly words: LoggedWord[] = [];
  private macroblock = NOWHERE;
  private block = NOWHERE;

  /** Says where the words that follow belong. */
  moveTo(macroblock: number, block = NOWHERE): void {
    this.macroblock = macroblock;
    this.block = block;
  }

  add(
    { name, help, describe }: SyntaxElement,
    symbol: number,
    position: number,
    bits: string,
    interval?: CodeWord['interval'],
  ): void {
    const { macroblock, block } = this;
    this.words.push({ name, help, value: describe(symbol), bits, interval, macroblock, block, position });
  }

  /** Gives the last word to a macroblock that was only known once it had been read. */
  moveLastTo(macroblock: number): void {
    const last = this.words.length - 1;
    this.words[last] = { ...this.words[last], macroblock };
    this.moveTo(macroblock);
  }
}

export class CodeWordWriter implements SymbolWriter {
  constructor(readonly bits: BitWriter) {}

  get position(): number {
    return this.bits.position;
  }

  write(element: SyntaxElement, symbol: number): void {
    element.code.write(this.bits, symbol);
  }
}

export class CodeWordReader implements SymbolReader {
  constructor(
    readonly bits: BitReader,
    readonly log?: CodeWordLog,
  ) {}

  get position(): number {
    return this.bits.position;
  }

  read(element: SyntaxElement): number {
    const start = this.bits.position;
    const symbol = element.code.read(this.bits);
    if (symbol === NO_SYMBOL) throw new InputError(`no code word of ${element.name} starts here`);
    this.log?.add(element, symbol, start, this.digitsSince(start));
    return symbol;
  }

  /** Reads an element that may have only one value. */
  expect(element: SyntaxElement, symbol: number): void {
    if (this.read(element) !== symbol) throw new InputError(`${element.name} has a forbidden value`);
  }

  private digitsSince(start: number): string {
    const end = this.bits.position;
    let digits = '';
    for (this.bits.position = start; this.bits.position < end;) digits += this.bits.readBit();
    return digits;
  }
}
