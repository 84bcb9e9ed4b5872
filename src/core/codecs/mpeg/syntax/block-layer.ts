/** The levels of one block (H.262, 6.2.6 and 7.2). */
import { InputError } from '../../../input-error.ts';
import { signed } from '../../../trace/wording.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { END_OF_BLOCK_WORD, ESCAPE_WORD, OPENING_WORD } from '../../h261/tables.ts';
import { LUMA_BLOCKS } from '../../hybrid/layout.ts';
import {
  field,
  tabulated,
  type SymbolReader,
  type SymbolWriter,
  type SyntaxElement,
} from '../../hybrid/syntax/element.ts';
import { RunLevelCode } from '../../hybrid/syntax/run-level.ts';
import { RUN, SIGN } from '../../hybrid/syntax/shared-elements.ts';
import { scanOf, type PictureHeader } from '../headers.ts';
import {
  COEFFICIENT_ROWS,
  DC_SIZE_WORDS,
  INTRA_END_OF_BLOCK_WORD,
  INTRA_ROWS,
  type Row,
} from './coefficient-tables.ts';

const ESCAPE = COEFFICIENT_ROWS.length;
const END_OF_BLOCK = ESCAPE + 1;
const RUNS = Uint8Array.from(COEFFICIENT_ROWS, (row) => row[1]);
const MAGNITUDES = Uint8Array.from(COEFFICIENT_ROWS, (row) => row[2]);

function coefficientElement(rows: readonly Row[], ...ending: string[]): SyntaxElement {
  return tabulated(
    'dct_coeff',
    [...rows.map(([word]) => word), ESCAPE_WORD, ...ending],
    'A run of zeros along the scan, and the size of the level after it.',
    (symbol) =>
      symbol === END_OF_BLOCK
        ? 'end of block'
        : symbol === ESCAPE
          ? 'escape'
          : `run ${RUNS[symbol]}, level ${MAGNITUDES[symbol]}`,
  );
}

const COEFFICIENT = coefficientElement(COEFFICIENT_ROWS, END_OF_BLOCK_WORD);
const INTRA_COEFFICIENT = coefficientElement(INTRA_ROWS, INTRA_END_OF_BLOCK_WORD);
const OPENING_COEFFICIENT = coefficientElement(COEFFICIENT_ROWS.with(0, [OPENING_WORD, 0, 1]));

const twosComplement = (symbol: number, bits: number): number => (symbol << (32 - bits)) >> (32 - bits);
const LONG_LEVEL = field('level', 12, 'After an escape: the level.', (symbol) =>
  signed(twosComplement(symbol, 12)),
);
const SHORT_LEVEL = field(
  'level',
  8,
  'After an escape: the level. 0 and −128 announce a second byte.',
  (symbol) => signed(twosComplement(symbol, 8)),
);
const LEVEL_BYTE = field('level', 8, 'The low byte of a large level.');

const [LUMA_DC_SIZE, CHROMA_DC_SIZE] = [DC_SIZE_WORDS.luma, DC_SIZE_WORDS.chroma].map((words) =>
  tabulated('dct_dc_size', words, "How many bits the difference from the last block's mean takes.", String),
);

function dcDifference(symbol: number, size: number): number {
  return symbol >> (size - 1) ? symbol : symbol + 1 - (1 << size);
}

const DC_DIFFERENCES = DC_SIZE_WORDS.luma.map((_, size) =>
  field('dct_dc_diff', size, "The difference from the last block's mean.", (symbol) =>
    signed(dcDifference(symbol, size)),
  ),
);

export function readDcDifference(input: SymbolReader, block: number): number {
  const size = input.read(block < LUMA_BLOCKS ? LUMA_DC_SIZE : CHROMA_DC_SIZE);
  return size === 0 ? 0 : dcDifference(input.read(DC_DIFFERENCES[size]), size);
}

export function writeDcDifference(output: SymbolWriter, block: number, difference: number): void {
  const size = 32 - Math.clz32(Math.abs(difference));
  output.write(block < LUMA_BLOCKS ? LUMA_DC_SIZE : CHROMA_DC_SIZE, size);
  if (size > 0)
    output.write(DC_DIFFERENCES[size], difference > 0 ? difference : difference - 1 + (1 << size));
}

/** How the runs and levels of intra or of other blocks are sent in a picture. */
export interface BlockSyntax {
  readonly scan: Uint8Array;
  /** Where they start in the scan: 1 if the DC level is sent apart. */
  readonly first: 0 | 1;
  readonly opening: SyntaxElement;
  readonly element: SyntaxElement;
  /** Its prices count the end of the block with the last level. They are 8 bits short for MPEG-1's levels above 127. */
  readonly code: RunLevelCode;
  readonly maxLevel: number;
  readonly version: 1 | 2;
}

function runLevelCode(element: SyntaxElement, version: number): RunLevelCode {
  const ending = element.code.lengthOf(END_OF_BLOCK);
  const events = ([0, 1] as const).flatMap((last) =>
    COEFFICIENT_ROWS.map(([, run, magnitude], symbol) => ({
      last,
      run,
      magnitude,
      symbol,
      bits: element.code.lengthOf(symbol) + 1 + last * ending,
    })),
  );
  const escaped = version === 1 ? 20 : 24;
  return new RunLevelCode(events, { symbol: ESCAPE, bits: [escaped, escaped + ending] }, 1);
}

const CODES = {
  mpeg1: runLevelCode(COEFFICIENT, 1),
  mpeg2: runLevelCode(COEFFICIENT, 2),
  intra: runLevelCode(INTRA_COEFFICIENT, 2),
};

export function blockSyntaxOf(header: PictureHeader, isIntra: boolean): BlockSyntax {
  const { version } = header.sequence;
  const hasOwnCodes = isIntra && header.hasIntraCodes;
  const element = hasOwnCodes ? INTRA_COEFFICIENT : COEFFICIENT;
  return {
    scan: scanOf(header),
    first: isIntra ? 1 : 0,
    opening: isIntra ? element : OPENING_COEFFICIENT,
    element,
    code: hasOwnCodes ? CODES.intra : CODES[`mpeg${version}`],
    maxLevel: version === 1 ? 255 : 2047,
    version,
  };
}

/** The bits of a block that has no runs and levels, only its end. */
export function endOfBlockBits({ element }: BlockSyntax): number {
  return element.code.lengthOf(END_OF_BLOCK);
}

function readEscapedLevel(input: SymbolReader, version: number): number {
  let level =
    version === 1 ? twosComplement(input.read(SHORT_LEVEL), 8) : twosComplement(input.read(LONG_LEVEL), 12);
  if (version === 1 && (level === 0 || level === -128)) level = 2 * level + input.read(LEVEL_BYTE);
  if (level === 0 || level === -2048) throw new InputError('an escaped level has a forbidden value');
  return level;
}

function writeEscapedLevel(output: SymbolWriter, version: number, level: number): void {
  if (version === 2) return output.write(LONG_LEVEL, level & 0xfff);
  if (Math.abs(level) < 128) return output.write(SHORT_LEVEL, level & 0xff);
  output.write(SHORT_LEVEL, level < 0 ? 0x80 : 0);
  output.write(LEVEL_BYTE, level & 0xff);
}

/** Into the zeros that begin at `start`. */
export function readLevels(
  input: SymbolReader,
  syntax: BlockSyntax,
  levels: Int16Array,
  start: number,
): void {
  const { scan, element } = syntax;
  let position: number = syntax.first;
  for (let symbol = input.read(syntax.opening); symbol !== END_OF_BLOCK; symbol = input.read(element)) {
    position += symbol === ESCAPE ? input.read(RUN) : RUNS[symbol];
    const level =
      symbol === ESCAPE
        ? readEscapedLevel(input, syntax.version)
        : input.read(SIGN)
          ? -MAGNITUDES[symbol]
          : MAGNITUDES[symbol];
    if (position >= BLOCK_AREA) throw new InputError('a block has more than 64 coefficients');
    levels[start + scan[position++]] = level;
  }
}

/** A block that is not intra must have a level that is not zero. */
export function writeLevels(
  output: SymbolWriter,
  syntax: BlockSyntax,
  levels: Int16Array,
  start: number,
): void {
  const { scan, first, code } = syntax;
  let element = syntax.opening;
  for (let position: number = first, next = position; position < BLOCK_AREA; position++) {
    const level = levels[start + scan[position]];
    if (level === 0) continue;
    const symbol = code.symbolOf(0, position - next, Math.abs(level));
    output.write(element, symbol);
    if (symbol === ESCAPE) {
      output.write(RUN, position - next);
      writeEscapedLevel(output, syntax.version, level);
    } else {
      output.write(SIGN, level < 0 ? 1 : 0);
    }
    element = syntax.element;
    next = position + 1;
  }
  output.write(syntax.element, END_OF_BLOCK);
}
