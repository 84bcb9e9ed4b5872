/** What H.263 took over from H.261 unchanged. */
import { InputError } from '../../../input-error.ts';
import { signed } from '../../../trace/wording.ts';
import { MAX_PLAIN_LEVEL } from '../loop/block-kind.ts';
import { MAX_DC_LEVEL } from '../loop/intra.ts';
import type { CodeWordReader } from './code-words.ts';
import { binary, field, tabulated, type SymbolReader, type SyntaxElement } from './element.ts';

/** The symbol is the level less one. All zeros and 1000 0000 are left out, to keep start codes unique. */
export const INTRADC = tabulated(
  'INTRADC',
  Array.from({ length: MAX_DC_LEVEL }, (_, symbol) => binary(symbol === 127 ? 255 : symbol + 1, 8)),
  'The mean of the samples of an intra block.',
  (symbol) => String(symbol + 1),
);

export const SIGN = field('s', 1, 'The sign of the level before it.', (symbol) => (symbol ? '−' : '+'));
export const RUN = field('RUN', 6, 'After an escape: how many zeros precede the level.');

export function levelOfSymbol(symbol: number): number {
  return symbol < MAX_PLAIN_LEVEL ? symbol - MAX_PLAIN_LEVEL : symbol - MAX_PLAIN_LEVEL + 1;
}

export function symbolOfLevel(level: number): number {
  return level < 0 ? level + MAX_PLAIN_LEVEL : level + MAX_PLAIN_LEVEL - 1;
}

/** The levels from −127 to 127, except 0, in two's complement. */
export const LEVEL_WORDS = Array.from({ length: 2 * MAX_PLAIN_LEVEL }, (_, symbol) =>
  binary(levelOfSymbol(symbol) & 255, 8),
);

export const LEVEL = tabulated('LEVEL', LEVEL_WORDS, 'After an escape: the level.', (symbol) =>
  signed(levelOfSymbol(symbol)),
);

export function temporalReference(length: number): SyntaxElement {
  return field('TR', length, "When the picture was taken, in ticks of the stream's clock.");
}

export const GQUANT = field('GQUANT', 5, 'The quantiser from this header on.');

export function readQuantiser(input: SymbolReader, element: SyntaxElement): number {
  const quantiser = input.read(element);
  if (quantiser === 0) throw new InputError(`${element.name} is 0`);
  return quantiser;
}

export function extraInformation(name: string): SyntaxElement {
  return field(name, 1, 'Whether a byte of extra information follows.', (symbol) => (symbol ? 'yes' : 'no'));
}

const SPARE = field('SPARE', 8, 'Extra information, which a decoder may ignore.');

export function skipExtraInformation(input: CodeWordReader, flag: SyntaxElement): void {
  while (input.read(flag)) input.read(SPARE);
}
