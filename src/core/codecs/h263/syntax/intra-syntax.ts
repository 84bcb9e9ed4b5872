/** What an intra macroblock sends beside its run-level code, in the standard and in Mulroy's experiments. */
import { MAX_TOTAL } from '../../../entropy/arithmetic.ts';
import { signed } from '../../../trace/wording.ts';
import { binary, tabulated, type SyntaxElement } from '../../hybrid/syntax/element.ts';
import { INTRADC } from '../../hybrid/syntax/shared-elements.ts';
import type { Annexes } from '../annexes.ts';
import { SPATIAL_MODES } from '../experiments/spatial-prediction.ts';
import { EDGE_MODES } from '../loop/block-edges.ts';
import type { Experiments } from '../params.ts';
import { FREQUENCIES } from './frequencies.ts';

export interface IntraSyntax {
  /** Carries the macroblock's intra mode, if there is a choice. */
  readonly mode?: SyntaxElement;
  /** Carries a DC level that is sent apart, for luma and for chroma. */
  readonly dc: readonly SyntaxElement[];
  /** The DC level of symbol 0. */
  readonly lowestDc: number;
}

const MODE_HELP = 'From which neighbours the blocks are predicted.';
const PLAIN_DC = { ...INTRADC, frequencies: FREQUENCIES.intraDc };
const PLAIN: IntraSyntax = { dc: [PLAIN_DC, PLAIN_DC], lowestDc: 1 };

/** Table I.1, which is also Mulroy's Table 4.7. */
const EDGE_MODE = tabulated(
  'INTRA_MODE',
  ['0', '10', '11'],
  MODE_HELP,
  (mode) => EDGE_MODES[mode],
  FREQUENCIES.intraMode,
);

/** An element of an experiment. For arithmetic coding, a word of n bits is taken to have a probability of 2⁻ⁿ. */
function experimental(
  name: string,
  words: readonly string[],
  help: string,
  describe: SyntaxElement['describe'],
): SyntaxElement {
  const frequencies = [0];
  for (const word of words.toReversed())
    frequencies.unshift(frequencies[0] + 1 + ((MAX_TOTAL - words.length) >> word.length));
  return tabulated(name, words, help, describe, frequencies);
}

const SPATIAL_MODE = experimental(
  'INTRA_MODE',
  ['00', '01', '10', '11'],
  MODE_HELP,
  (mode) => SPATIAL_MODES[mode],
);

const LARGEST_DIFFERENCE = 255;

/**
 * How many bits a difference has, for luma and for chroma. These are MPEG-1's words (ISO/IEC 11172-2, Table B.5)
 * with every bit inverted, since a row of the originals can imitate a start code of H.263.
 */
const SIZE_WORDS = [
  ['011', '11', '10', '010', '001', '0001', '00001', '000001', '0000001'],
  ['11', '10', '01', '001', '0001', '00001', '000001', '0000001', '00000001'],
];

function differenceWord(sizeWords: readonly string[], difference: number): string {
  const size = 32 - Math.clz32(Math.abs(difference));
  const bits = size > 0 ? binary(difference < 0 ? difference + (1 << size) - 1 : difference, size) : '';
  // Seven zeros could join those that open the next word, and imitate a start code too.
  return sizeWords[size] + bits + (bits.endsWith('0000000') ? '1' : '');
}

let differenceElements: SyntaxElement[] | undefined;

function differenceSyntax(): IntraSyntax {
  differenceElements ??= SIZE_WORDS.map((sizeWords) => {
    const words = Array.from({ length: 2 * LARGEST_DIFFERENCE + 1 }, (_, symbol) =>
      differenceWord(sizeWords, symbol - LARGEST_DIFFERENCE),
    );
    const help = 'The mean of an intra block, less its prediction.';
    return experimental('DCDIFF', words, help, (symbol) => signed(symbol - LARGEST_DIFFERENCE));
  });
  return { dc: differenceElements, lowestDc: -LARGEST_DIFFERENCE };
}

export function intraSyntaxOf(annexes: Annexes, { intraPrediction }: Experiments): IntraSyntax {
  switch (intraPrediction) {
    case 'none':
      return annexes.advancedIntra ? { ...PLAIN, mode: EDGE_MODE } : PLAIN;
    case 'dc':
      return differenceSyntax();
    case 'dc-ac':
      return { ...differenceSyntax(), mode: EDGE_MODE };
    case 'spatial':
      return { ...PLAIN, mode: SPATIAL_MODE };
  }
}
