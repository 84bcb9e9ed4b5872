/** The levels of one block, in and out of the stream (4.2.4). */
import { InputError } from '../../input-error.ts';
import { BLOCK_AREA } from '../../transform/dct.ts';
import { ZIGZAG } from '../../transform/scan.ts';
import type { CodeWordReader } from '../hybrid/syntax/code-words.ts';
import { tabulated, type SymbolWriter } from '../hybrid/syntax/element.ts';
import { RunLevelCode, type Events } from '../hybrid/syntax/run-level.ts';
import { INTRADC, LEVEL, levelOfSymbol, RUN, SIGN, symbolOfLevel } from '../hybrid/syntax/shared-elements.ts';
import { END_OF_BLOCK_WORD, ESCAPE_WORD, OPENING_WORD, TCOEFF_ROWS } from './tables.ts';

const ESCAPE = TCOEFF_ROWS.length;
const END_OF_BLOCK = ESCAPE + 1;
const ESCAPE_BITS = 6 + 6 + 8;
export const END_OF_BLOCK_BITS = END_OF_BLOCK_WORD.length;

function describe(symbol: number): string {
  if (symbol >= ESCAPE) return symbol === ESCAPE ? 'escape' : 'end of block';
  const [, run, magnitude] = TCOEFF_ROWS[symbol];
  return `run ${run}, level ${magnitude}`;
}

const HELP = 'A run of zeros along the scan and the size of the level after it, or the end of the block.';
const WORDS = [...TCOEFF_ROWS.map(([word]) => word), ESCAPE_WORD];
const TCOEFF = tabulated('TCOEFF', [...WORDS, END_OF_BLOCK_WORD], HELP, describe);
const OPENING_TCOEFF = tabulated('TCOEFF', WORDS.with(0, OPENING_WORD), HELP, describe);

/** The last event of a block is charged for the word that ends it. */
export const RUN_LEVEL_CODE = new RunLevelCode(
  TCOEFF_ROWS.flatMap(([, run, magnitude], symbol) =>
    ([0, 1] as const).map((last) => ({
      last,
      run,
      magnitude,
      symbol,
      bits: TCOEFF.code.lengthOf(symbol) + 1 + last * END_OF_BLOCK_BITS,
    })),
  ),
  { symbol: ESCAPE, bits: [ESCAPE_BITS, ESCAPE_BITS + END_OF_BLOCK_BITS] },
  TCOEFF.code.lengthOf(0) - OPENING_WORD.length,
);

/** Writes the block that begins at `start` in `levels`. `events` is room to work in. */
export function writeBlock(
  output: SymbolWriter,
  levels: Int16Array,
  start: number,
  isIntra: boolean,
  events: Events,
): void {
  if (isIntra) output.write(INTRADC, levels[start] - 1);
  events.scan(levels, start, ZIGZAG, isIntra ? 1 : 0);
  for (let i = 0; i < events.count; i++) {
    const level = events.levels[i];
    const symbol = RUN_LEVEL_CODE.symbolOf(0, events.runs[i], Math.abs(level));
    output.write(i === 0 && !isIntra ? OPENING_TCOEFF : TCOEFF, symbol);
    if (symbol === ESCAPE) {
      output.write(RUN, events.runs[i]);
      output.write(LEVEL, symbolOfLevel(level));
    } else {
      output.write(SIGN, level < 0 ? 1 : 0);
    }
  }
  output.write(TCOEFF, END_OF_BLOCK);
}

/** Reads into the block that begins at `start` in `levels`, which must hold zeros. Says whether it had any event. */
export function readBlock(
  input: CodeWordReader,
  levels: Int16Array,
  start: number,
  isIntra: boolean,
): boolean {
  if (isIntra) levels[start] = input.read(INTRADC) + 1;
  const first = isIntra ? 1 : 0;
  for (let position = first; ; position++) {
    const symbol = input.read(position === 0 ? OPENING_TCOEFF : TCOEFF);
    if (symbol === END_OF_BLOCK) return position > first;
    let level: number;
    if (symbol === ESCAPE) {
      position += input.read(RUN);
      level = levelOfSymbol(input.read(LEVEL));
    } else {
      const row = TCOEFF_ROWS[symbol];
      position += row[1];
      level = input.read(SIGN) ? -row[2] : row[2];
    }
    if (position >= BLOCK_AREA) throw new InputError('TCOEFF runs past the end of its block');
    levels[start + ZIGZAG[position]] = level;
  }
}
