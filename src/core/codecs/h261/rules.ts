/** What H.261 lets an encoder choose, and what each choice costs. */
import type { PictureRules } from '../hybrid/encode/contract.ts';
import { WHOLE_PIXEL } from '../hybrid/encode/vector-search.ts';
import { BLOCKS } from '../hybrid/layout.ts';
import type { Workspace } from '../hybrid/loop/workspace.ts';
import { Mode, patternBit } from '../hybrid/macroblocks.ts';
import { xOf, yOf, type Vector } from '../hybrid/vector.ts';
import { END_OF_BLOCK_BITS } from './block-layer.ts';
import { GROUP_COLUMNS } from './headers.ts';
import {
  CBP,
  hasVector,
  MBA,
  MTYPE,
  MVD,
  NOT_SENT,
  predictVector,
  symbolOfDifference,
  typeOf,
} from './macroblock-elements.ts';
import { MACROBLOCK_TYPES } from './tables.ts';

/** In pixels. */
export const REACH = 15;

export class H261Rules implements PictureRules {
  readonly vectorStep = WHOLE_PIXEL;
  readonly overhang = 0;

  constructor(
    private readonly work: Workspace,
    private readonly hasLoopFilter: boolean,
  ) {}

  predictVector(index: number): Vector {
    return predictVector(this.work.macroblocks, index);
  }

  lowestComponent(): number {
    return -WHOLE_PIXEL * REACH;
  }

  highestComponent(): number {
    return WHOLE_PIXEL * REACH;
  }

  differenceBits(difference: Vector): number {
    return (
      MVD.code.lengthOf(symbolOfDifference(xOf(difference))) +
      MVD.code.lengthOf(symbolOfDifference(yOf(difference)))
    );
  }

  allows(_index: number, mode: number): boolean {
    return mode === Mode.filtered && this.hasLoopFilter;
  }

  headerBits(index: number, pattern: number): number {
    const { macroblocks } = this.work;
    const mode = macroblocks.modes[index];
    const vector = macroblocks.vectorAt(index);
    const symbol = typeOf(mode, vector, pattern, false);
    if (symbol === NOT_SENT) return 0;
    const type = MACROBLOCK_TYPES[symbol];
    // Only the skipped macroblocks of this row are counted for the address.
    let skipped = 0;
    while (skipped < index % GROUP_COLUMNS && macroblocks.modes[index - skipped - 1] === Mode.skipped)
      skipped++;
    let bits = MBA.code.lengthOf(skipped) + MTYPE.code.lengthOf(symbol);
    if (hasVector(type)) bits += this.differenceBits(vector - this.predictVector(index));
    if (type.hasPattern) bits += CBP.code.lengthOf(pattern - 1);
    // An intra block is ended even if it has nothing but its DC level.
    for (let block = 0; block < BLOCKS && mode === Mode.intra; block++)
      bits += pattern & patternBit(block) ? 0 : END_OF_BLOCK_BITS;
    return bits;
  }

  ageing(index: number): number {
    return this.work.macroblocks.modes[index] === Mode.skipped ? 0 : 1;
  }
}
