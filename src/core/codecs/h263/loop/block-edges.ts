/**
 * Prediction of an intra block in the frequency domain. The first row of coefficients describes what runs down
 * through a block, so the block above predicts it; likewise the block to the left predicts the first column.
 */
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { BLOCKS, LUMA_BLOCKS } from '../../hybrid/layout.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { Mode, slotOf } from '../../hybrid/macroblocks.ts';

export const EDGE_MODES: readonly string[] = [
  'DC from both neighbours',
  'first row from above',
  'first column from the left',
];
export const FROM_ABOVE = 1;
export const FROM_LEFT = 2;

/** For a neighbour outside the picture or the segment. */
export const NO_SLOT = -1;

export function slotAbove({ layout, macroblocks }: Workspace, index: number, block: number): number {
  if (block === 2 || block === 3) return slotOf(index, block - 2);
  const above = index - layout.grid.columns;
  return above < macroblocks.segments[index]
    ? NO_SLOT
    : slotOf(above, block < LUMA_BLOCKS ? block + 2 : block);
}

export function slotToTheLeft({ layout, macroblocks }: Workspace, index: number, block: number): number {
  if (block === 1 || block === 3) return slotOf(index, block - 1);
  if (layout.left[index] === 0 || index === macroblocks.segments[index]) return NO_SLOT;
  return slotOf(index - 1, block < LUMA_BLOCKS ? block + 1 : block);
}

export class BlockEdges {
  private readonly rows: Int16Array;
  private readonly columns: Int16Array;
  private readonly prediction = new Int16Array(BLOCK_AREA);

  constructor(
    private readonly work: Workspace,
    /** The DC of mid-grey, which stands in where there is no intra neighbour. */
    private readonly greyDc: number,
  ) {
    this.rows = new Int16Array(BLOCK_SIDE * BLOCKS * work.layout.count);
    this.columns = new Int16Array(this.rows.length);
  }

  /** Keeps the edges of the block that begins at `start` in `values`. */
  remember(index: number, block: number, values: Int16Array, start: number): void {
    for (let i = 0, at = BLOCK_SIDE * slotOf(index, block); i < BLOCK_SIDE; i++, at++) {
      this.rows[at] = values[start + i];
      this.columns[at] = values[start + BLOCK_SIDE * i];
    }
  }

  /** The 64 predicted values, in the macroblock's intra mode. They last until the next call. */
  predict(index: number, block: number): Int16Array {
    const { work, rows, columns, prediction } = this;
    const mode = work.macroblocks.intraModes[index];
    const above = mode === FROM_LEFT ? NO_SLOT : this.ifIntra(slotAbove(work, index, block));
    const left = mode === FROM_ABOVE ? NO_SLOT : this.ifIntra(slotToTheLeft(work, index, block));
    prediction.fill(0);
    if (above === NO_SLOT) prediction[0] = left === NO_SLOT ? this.greyDc : rows[BLOCK_SIDE * left];
    else
      prediction[0] =
        (rows[BLOCK_SIDE * above] + rows[BLOCK_SIDE * (left === NO_SLOT ? above : left)] + 1) >> 1;
    for (let i = 1; i < BLOCK_SIDE; i++) {
      if (mode === FROM_ABOVE && above !== NO_SLOT) prediction[i] = rows[BLOCK_SIDE * above + i];
      if (mode === FROM_LEFT && left !== NO_SLOT) prediction[BLOCK_SIDE * i] = columns[BLOCK_SIDE * left + i];
    }
    return prediction;
  }

  private ifIntra(slot: number): number {
    return slot !== NO_SLOT && this.work.macroblocks.modes[Math.floor(slot / BLOCKS)] === Mode.intra
      ? slot
      : NO_SLOT;
  }
}
