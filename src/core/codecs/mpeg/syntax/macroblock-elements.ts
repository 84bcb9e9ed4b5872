/** The syntax elements of slices and macroblocks (H.262, 6.2.4, 6.2.5 and Annex B). Three of the tables are H.261's. */
import { signed } from '../../../trace/wording.ts';
import { CBP_WORDS, MBA_WORDS, MVD_WORDS } from '../../h261/tables.ts';
import { BLOCK_NAMES } from '../../hybrid/layout.ts';
import { describePattern, field, tabulated, type SyntaxElement } from '../../hybrid/syntax/element.ts';
import type { PictureType } from '../headers.ts';
import { Mode, Motion } from '../macroblocks.ts';

/** Pictures that are taller than this give the high bits of a slice's row apart. */
export const TALLEST_PLAIN_PICTURE = 2800;
export const ROW_EXTENSION = field('row_extension', 3, "The high bits of the slice's row.");
export const QUANTISER = field('quantiser_scale', 5, 'The quantiser from here on.');

export const LONGEST_INCREMENT = 33;
const STUFFING = 33;
export const ADDRESS_ESCAPE = 34;

/** The symbol is the number of macroblocks that are skipped. */
export const ADDRESS = tabulated(
  'address_increment',
  [...MBA_WORDS, '0000 0001 000'],
  'The step from the last macroblock that was sent. Those in between are skipped.',
  (symbol) => (symbol === STUFFING ? 'stuffing' : symbol === ADDRESS_ESCAPE ? '33 more' : String(symbol + 1)),
);

/** A macroblock of a P picture that is predicted without a vector. */
export const NO_VECTOR = Mode.lost;

export interface MacroblockType {
  readonly mode: number;
  readonly hasPattern: boolean;
  readonly hasQuantiser: boolean;
}

type TypeRow = readonly [
  word: string,
  mode: number,
  follows: '' | 'pattern' | 'quantiser' | 'quantiser, pattern',
];

const MODE_WORDS = ['no vector', 'forward', 'backward', 'both ways', 'intra'];

class TypeCode {
  readonly element: SyntaxElement;
  readonly types: readonly MacroblockType[];
  private readonly symbols = new Uint8Array(4 * MODE_WORDS.length);

  constructor(rows: readonly TypeRow[]) {
    this.element = tabulated(
      'macroblock_type',
      rows.map(([word]) => word),
      'How the macroblock is predicted, and whether a quantiser and a pattern follow.',
      (symbol) => [MODE_WORDS[rows[symbol][1]], rows[symbol][2]].filter(Boolean).join(', '),
    );
    this.types = rows.map(([, mode, follows]) => ({
      mode,
      hasPattern: follows.includes('pattern'),
      hasQuantiser: follows.includes('quantiser'),
    }));
    this.types.forEach(({ mode, hasPattern, hasQuantiser }, symbol) => {
      this.symbols[4 * mode + 2 * Number(hasPattern) + Number(hasQuantiser)] = symbol;
    });
  }

  symbolOf(mode: number, hasPattern: boolean, hasQuantiser: boolean): number {
    return this.symbols[4 * mode + (hasPattern ? 2 : 0) + (hasQuantiser ? 1 : 0)];
  }
}

/** Tables B.2 to B.4. */
// prettier-ignore
export const TYPE_CODES: Readonly<Record<PictureType, TypeCode>> = {
  I: new TypeCode([
    ['1',       Mode.intra,    ''],
    ['01',      Mode.intra,    'quantiser'],
  ]),
  P: new TypeCode([
    ['1',       Mode.forward,  'pattern'],
    ['01',      NO_VECTOR,     'pattern'],
    ['001',     Mode.forward,  ''],
    ['0001 1',  Mode.intra,    ''],
    ['0001 0',  Mode.forward,  'quantiser, pattern'],
    ['0000 1',  NO_VECTOR,     'quantiser, pattern'],
    ['0000 01', Mode.intra,    'quantiser'],
  ]),
  B: new TypeCode([
    ['10',      Mode.both,     ''],
    ['11',      Mode.both,     'pattern'],
    ['010',     Mode.backward, ''],
    ['011',     Mode.backward, 'pattern'],
    ['0010',    Mode.forward,  ''],
    ['0011',    Mode.forward,  'pattern'],
    ['0001 1',  Mode.intra,    ''],
    ['0001 0',  Mode.both,     'quantiser, pattern'],
    ['0000 11', Mode.forward,  'quantiser, pattern'],
    ['0000 10', Mode.backward, 'quantiser, pattern'],
    ['0000 01', Mode.intra,    'quantiser'],
  ]),
};

/** By `Motion`. */
export const MOTION_NAMES = {
  frame: ['frame', 'field', 'dual prime'],
  field: ['field', '16×8', 'dual prime'],
};

/** Tables 6-17 and 6-18. The symbol is a `Motion`. */
export const FRAME_MOTION = tabulated(
  'frame_motion_type',
  ['10', '01', '11'],
  'Whether the frame is predicted as one, or each field apart.',
  (symbol) => MOTION_NAMES.frame[symbol],
);
export const FIELD_MOTION = tabulated(
  'field_motion_type',
  ['01', '10', '11'],
  'Whether the macroblock is predicted as one, or each half apart.',
  (symbol) => MOTION_NAMES.field[symbol],
);

export const DCT_TYPE = field(
  'dct_type',
  1,
  'Whether each luma block holds the lines of one field.',
  (symbol) => (symbol ? 'field' : 'frame'),
);
export const FIELD_SELECT = field(
  'field_select',
  1,
  'The field that the next vector points into.',
  (symbol) => (symbol ? 'bottom' : 'top'),
);

export const LARGEST_MOTION_CODE = 16;
export const MOTION_CODE = tabulated(
  'motion_code',
  [...MVD_WORDS, '0000 0011 000'],
  "The coarse part of the difference from the slice's last vector: first x, and then y.",
  (symbol) => signed(symbol - LARGEST_MOTION_CODE),
);

/** By their number of bits. */
export const MOTION_RESIDUALS = Array.from({ length: 9 }, (_, bits) =>
  field('motion_residual', bits, 'The fine part of the difference.'),
);

/** Table B.11. The symbol is the correction plus one. */
export const DUAL_PRIME = tabulated(
  'dmvector',
  ['11', '0', '10'],
  'Corrects the vector for the field of the other parity, in half pixels.',
  (symbol) => signed(symbol - 1),
);

export const PATTERN = tabulated(
  'block_pattern',
  ['0000 0000 1', ...CBP_WORDS],
  'The blocks that have levels.',
  (pattern) => describePattern(pattern, BLOCK_NAMES),
);

export function partsOf(motion: number): number {
  return motion === Motion.paired ? 2 : 1;
}
