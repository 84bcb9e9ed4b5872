/** The elements of the macroblock layer (5.3), apart from vectors and changes of quantiser. */
import { BLOCK_NAMES, LUMA_BLOCKS } from '../../hybrid/layout.ts';
import { Mode } from '../../hybrid/macroblocks.ts';
import { describePattern, field, tabulated, type SyntaxElement } from '../../hybrid/syntax/element.ts';
import { FREQUENCIES } from './frequencies.ts';
import { CBPY_WORDS, INTER_MCBPC_WORDS, INTRA_MCBPC_WORDS } from './tables.ts';

export const COD = field(
  'COD',
  1,
  'Whether anything more is sent for the macroblock.',
  (bit) => (bit ? 'skipped' : 'coded'),
  FREQUENCIES.cod,
);

interface MacroblockType {
  readonly name: string;
  readonly mode: number;
  readonly changesQuantiser: boolean;
}

/** Table 9. */
const TYPES: readonly MacroblockType[] = [
  { name: 'INTER', mode: Mode.inter, changesQuantiser: false },
  { name: 'INTER+Q', mode: Mode.inter, changesQuantiser: true },
  { name: 'INTER4V', mode: Mode.fourVectors, changesQuantiser: false },
  { name: 'INTRA', mode: Mode.intra, changesQuantiser: false },
  { name: 'INTRA+Q', mode: Mode.intra, changesQuantiser: true },
  { name: 'INTER4V+Q', mode: Mode.fourVectors, changesQuantiser: true },
];
const FIRST_INTRA_TYPE = 3;

/** MCBPC joins the type of a macroblock with the pattern of its chroma blocks. One symbol stands for nothing. */
export class TypeTable {
  readonly element: SyntaxElement;

  constructor(
    words: readonly string[],
    frequencies: readonly number[],
    private readonly firstType: number,
    readonly stuffing: number,
  ) {
    const help = 'The type of the macroblock, and which of its chroma blocks have coefficients.';
    const describe = (symbol: number): string =>
      symbol === stuffing
        ? 'stuffing'
        : `${this.typeOf(symbol).name}, ${describePattern(this.chromaPatternOf(symbol), BLOCK_NAMES.slice(LUMA_BLOCKS))}`;
    this.element = tabulated('MCBPC', words, help, describe, frequencies);
  }

  /** Our encoder never changes the quantiser together with four vectors. */
  symbolOf(mode: number, changesQuantiser: boolean, pattern: number): number {
    const type = mode === Mode.intra ? FIRST_INTRA_TYPE : mode === Mode.fourVectors ? 2 : 0;
    return 4 * (type - this.firstType + Number(changesQuantiser)) + (pattern & 3);
  }

  typeOf(symbol: number): MacroblockType {
    return TYPES[this.firstType + (this.rowOf(symbol) >> 2)];
  }

  chromaPatternOf(symbol: number): number {
    return this.rowOf(symbol) & 3;
  }

  private rowOf(symbol: number): number {
    return symbol > this.stuffing ? symbol - 1 : symbol;
  }
}

export const INTRA_TYPES = new TypeTable(INTRA_MCBPC_WORDS, FREQUENCIES.intraMcbpc, FIRST_INTRA_TYPE, 8);
export const INTER_TYPES = new TypeTable(INTER_MCBPC_WORDS.slice(0, 21), FREQUENCIES.interMcbpc, 0, 20);
export const EXTENDED_INTER_TYPES = new TypeTable(INTER_MCBPC_WORDS, FREQUENCIES.fourVectorMcbpc, 0, 20);

/** The symbol of CBPY is the pattern of the luma blocks with these bits flipped. */
export interface LumaPatternTable {
  readonly element: SyntaxElement;
  readonly flip: number;
}

function lumaPatternTable(flip: number, frequencies: readonly number[]): LumaPatternTable {
  const describe = (symbol: number): string =>
    describePattern(symbol ^ flip, BLOCK_NAMES.slice(0, LUMA_BLOCKS));
  return {
    flip,
    element: tabulated('CBPY', CBPY_WORDS, 'Which luma blocks have coefficients.', describe, frequencies),
  };
}

/** The shortest word means all blocks in an intra macroblock, and none in any other. */
export const INTRA_LUMA_PATTERNS = lumaPatternTable(0, FREQUENCIES.intraCbpy);
export const INTER_LUMA_PATTERNS = lumaPatternTable(15, FREQUENCIES.interCbpy);

/** The symbols of MODB (Table 11). */
export const BetweenData = { nothing: 0, vector: 1, vectorAndPattern: 2 } as const;

export const MODB = tabulated(
  'MODB',
  ['0', '10', '11'],
  'What is sent for the B part of the macroblock.',
  (symbol) => ['nothing', 'a vector', 'a vector and blocks'][symbol],
  FREQUENCIES.modb,
);

/** One bit of CBPB for each block. */
export const CBPB = [FREQUENCIES.lumaCbpb, FREQUENCIES.chromaCbpb].map((frequencies) =>
  field(
    'CBPB',
    1,
    'Whether the next block of the B part has coefficients.',
    (bit) => (bit ? 'yes' : 'no'),
    frequencies,
  ),
);
