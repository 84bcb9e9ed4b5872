/** The elements of the macroblock layer (4.2.3). */
import { signed } from '../../trace/wording.ts';
import { BLOCK_NAMES } from '../hybrid/layout.ts';
import { Mode, type Macroblocks } from '../hybrid/macroblocks.ts';
import { describePattern, field, tabulated } from '../hybrid/syntax/element.ts';
import { ZERO, type Vector } from '../hybrid/vector.ts';
import { GROUP_COLUMNS } from './headers.ts';
import { CBP_WORDS, MACROBLOCK_TYPES, MBA_WORDS, MVD_WORDS, type MacroblockType } from './tables.ts';

export const MBA_STUFFING = MBA_WORDS.length - 1;

/** The symbol is the number of macroblocks that are skipped. */
export const MBA = tabulated(
  'MBA',
  MBA_WORDS,
  'The step from the last macroblock that was sent. Those in between are skipped.',
  (symbol) => (symbol === MBA_STUFFING ? 'stuffing' : signed(symbol + 1)),
);

export const MTYPE = tabulated(
  'MTYPE',
  MACROBLOCK_TYPES.map(({ word }) => word),
  'How the macroblock is predicted, and which fields follow. MC is motion compensation, and FIL the loop filter.',
  (symbol) => {
    const { prediction, hasQuantiser, hasPattern } = MACROBLOCK_TYPES[symbol];
    return [prediction, hasQuantiser && 'MQUANT', hasPattern && 'CBP'].filter(Boolean).join(', ');
  },
);

export const MQUANT = field('MQUANT', 5, 'The quantiser from this macroblock on.');

const HALF_SPAN = MVD_WORDS.length / 2;

export const MVD = tabulated(
  'MVD',
  MVD_WORDS,
  'One component, x and then y, of the vector less that of the macroblock to the left.',
  (symbol) => `${signed(symbol - HALF_SPAN)} px`,
);

/** The symbol is the pattern less one. */
export const CBP = tabulated('CBP', CBP_WORDS, 'Which blocks have coefficients.', (symbol) =>
  describePattern(symbol + 1, BLOCK_NAMES),
);

/** Each word stands for two differences 32 pixels apart. Components are in half pixels here, as everywhere. */
export function symbolOfDifference(difference: number): number {
  return ((difference >> 1) + HALF_SPAN) & (2 * HALF_SPAN - 1);
}

export function componentOfSymbol(symbol: number, predicted: number): number {
  return 2 * ((((predicted >> 1) + symbol) & (2 * HALF_SPAN - 1)) - HALF_SPAN);
}

/** The vector of the macroblock to the left in the same group, which is zero if that has none (4.2.3.4). */
export function predictVector(macroblocks: Macroblocks, index: number): Vector {
  return index % GROUP_COLUMNS === 0 ? ZERO : macroblocks.vectorAt(index - 1);
}

export function hasVector({ prediction }: MacroblockType): boolean {
  return prediction !== 'intra' && prediction !== 'inter';
}

export function modeOf({ prediction }: MacroblockType): number {
  return prediction === 'intra' ? Mode.intra : prediction === 'inter + MC + FIL' ? Mode.filtered : Mode.inter;
}

export const NOT_SENT = -1;

/** The row of Table 2 for a macroblock, or NOT_SENT if it has nothing to say. */
export function typeOf(mode: number, vector: Vector, pattern: number, changesQuantiser: boolean): number {
  const withQuantiser = Number(changesQuantiser);
  if (mode === Mode.intra) return withQuantiser;
  if (mode !== Mode.filtered && vector === ZERO) return pattern === 0 ? NOT_SENT : 2 + withQuantiser;
  return (mode === Mode.filtered ? 7 : 4) + (pattern === 0 ? 0 : 1 + withQuantiser);
}
