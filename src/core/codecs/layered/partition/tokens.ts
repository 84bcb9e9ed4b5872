/**
 * The second partition is a row of tokens that means the same from either end: levels with the zeros before them, and
 * steps from one block that has levels to the next. They have MPEG-2's words, or reversible ones in the same order of length.
 */
import { reversed, reversibleWords } from '../../../channel/reversible-code.ts';
import { InputError } from '../../../input-error.ts';
import { counted, signed } from '../../../trace/wording.ts';
import { END_OF_BLOCK_WORD, ESCAPE_WORD } from '../../h261/tables.ts';
import {
  binary,
  field,
  tabulated,
  type SymbolReader,
  type SymbolWriter,
  type SyntaxElement,
} from '../../hybrid/syntax/element.ts';
import { RUN } from '../../hybrid/syntax/shared-elements.ts';
import { COEFFICIENT_ROWS } from '../../mpeg/syntax/coefficient-tables.ts';

/** A step has no level, and a level no step. */
export interface Token {
  readonly step: number;
  readonly run: number;
  readonly level: number;
}

export const LONGEST_STEP = 31;
const RUN_BITS = 6;
const LEVEL_BITS = 12;

function exponentialGolomb(value: number): string {
  return binary(value, 2 * value.toString(2).length - 1);
}

const ESCAPE_TOKEN: Token = { step: 0, run: 0, level: 0 };

const TABLE = [
  ...COEFFICIENT_ROWS.flatMap(([word, run, level]) => [
    { word: `${word}0`, token: { step: 0, run, level } },
    { word: `${word}1`, token: { step: 0, run, level: -level } },
  ]),
  ...Array.from({ length: LONGEST_STEP }, (_, i) => ({
    word: END_OF_BLOCK_WORD + exponentialGolomb(i + 1),
    token: { step: i + 1, run: 0, level: 0 },
  })),
  { word: ESCAPE_WORD, token: ESCAPE_TOKEN },
]
  .map(({ word, token }) => ({ word: word.replaceAll(' ', ''), token }))
  .sort((a, b) => a.word.length - b.word.length);

const keyOf = ({ step, run, level }: Token): number => (level * 64 + run) * 64 + step;
const SYMBOLS = new Map(TABLE.map(({ token }, symbol) => [keyOf(token), symbol]));
const ESCAPE = TABLE.findIndex(({ token }) => token === ESCAPE_TOKEN);

function describe(symbol: number): string {
  const { step, run, level } = TABLE[symbol].token;
  return symbol === ESCAPE
    ? 'escape'
    : step > 0
      ? `${counted(step, 'block')} on`
      : `run ${run}, level ${signed(level)}`;
}

function elementOf(words: readonly string[]): SyntaxElement {
  return tabulated(
    'token',
    words,
    'A level with the zeros before it, or a step to the next block that has levels.',
    describe,
  );
}

const REVERSIBLE_WORDS = reversibleWords(TABLE.length);
const PLAIN = elementOf(TABLE.map(({ word }) => word));
const FORWARDS = elementOf(REVERSIBLE_WORDS);
const BACKWARDS = elementOf(REVERSIBLE_WORDS.map(reversed));

const levelOf = (symbol: number): number => (symbol << (32 - LEVEL_BITS)) >> (32 - LEVEL_BITS);
const LEVEL = field('level', LEVEL_BITS, 'After an escape: the level.', (symbol) => signed(levelOf(symbol)));

/** A reversible escape stands on both sides of its run and level. */
export function writeToken(output: SymbolWriter, token: Token, reversible: boolean): void {
  const element = reversible ? FORWARDS : PLAIN;
  const symbol = SYMBOLS.get(keyOf(token)) ?? ESCAPE;
  output.write(element, symbol);
  if (symbol !== ESCAPE) return;
  output.write(RUN, token.run);
  output.write(LEVEL, token.level & ((1 << LEVEL_BITS) - 1));
  if (reversible) output.write(element, ESCAPE);
}

function escaped(run: number, symbol: number, isClosed: boolean): Token {
  if (symbol === 0 || !isClosed) throw new InputError('an escape is incomplete');
  return { step: 0, run, level: levelOf(symbol) };
}

export function readToken(input: SymbolReader, reversible: boolean): Token {
  const element = reversible ? FORWARDS : PLAIN;
  const symbol = input.read(element);
  if (symbol !== ESCAPE) return TABLE[symbol].token;
  return escaped(input.read(RUN), input.read(LEVEL), !reversible || input.read(element) === ESCAPE);
}

/** `input` gives the bits last first. */
export function readTokenBackwards(input: SymbolReader): Token {
  const symbol = input.read(BACKWARDS);
  if (symbol !== ESCAPE) return TABLE[symbol].token;
  const turned = (value: number, length: number): number => parseInt(reversed(binary(value, length)), 2);
  const level = turned(input.read(LEVEL), LEVEL_BITS);
  return escaped(turned(input.read(RUN), RUN_BITS), level, input.read(BACKWARDS) === ESCAPE);
}
