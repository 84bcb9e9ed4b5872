/** DQUANT: a change of quantiser from one macroblock to the next (5.3.6), and its wider form in Annex T. */
import { clamp } from '../../../picture/geometry.ts';
import { signed } from '../../../trace/wording.ts';
import { MAX_QUANTISER } from '../../hybrid/macroblocks.ts';
import { field, tabulated, type SymbolReader, type SymbolWriter } from '../../hybrid/syntax/element.ts';
import { readQuantiser } from '../../hybrid/syntax/shared-elements.ts';
import { FREQUENCIES } from './frequencies.ts';

/** Table 13. */
const STEPS = [-1, -2, 1, 2];
export const LARGEST_STEP = 2;

const HELP = 'The change of quantiser from the macroblock before.';
const DQUANT = field('DQUANT', 2, HELP, (symbol) => signed(STEPS[symbol]), FREQUENCIES.dquant);

const ANY_QUANTISER = 2;
const MODIFIED_DQUANT = tabulated(
  'DQUANT',
  ['10', '11', '0'],
  HELP,
  (symbol) => ['first step', 'second step', 'any'][symbol],
);
const NEW_QUANTISER = field('DQUANT', 5, 'The new quantiser.');

/** Table T.1: the two steps that have a short word, for each quantiser up to the first number. */
const MODIFIED_STEPS = [[1, 2, 1], [10, -1, 1], [20, -2, 2], [28, -3, 3], [29, -3, 2], [30, -3, 1], [31, -3, -5]]; // prettier-ignore

function modifiedSteps(quantiser: number): number[] {
  return MODIFIED_STEPS.filter(([highest]) => quantiser <= highest)[0].slice(1);
}

/** Table T.2: chroma is quantised more finely than luma. */
// prettier-ignore
export const CHROMA_QUANTISERS: readonly number[] = [
  0, 1, 2, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 10, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 14, 14, 15, 15, 15, 15, 15,
];

export function writeQuantiserChange(
  output: SymbolWriter,
  from: number,
  to: number,
  isModified: boolean,
): void {
  if (!isModified) return output.write(DQUANT, STEPS.indexOf(to - from));
  const step = modifiedSteps(from).indexOf(to - from);
  output.write(MODIFIED_DQUANT, step < 0 ? ANY_QUANTISER : step);
  if (step < 0) output.write(NEW_QUANTISER, to);
}

export function readQuantiserChange(input: SymbolReader, from: number, isModified: boolean): number {
  if (!isModified) return clamp(from + STEPS[input.read(DQUANT)], 1, MAX_QUANTISER);
  const step = input.read(MODIFIED_DQUANT);
  return step === ANY_QUANTISER ? readQuantiser(input, NEW_QUANTISER) : from + modifiedSteps(from)[step];
}
