/** DC and AC prediction of an intra block from the block to its left or the one above (section 18.3.3.1). */
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { HORIZONTAL_SCAN, VERTICAL_SCAN, ZIGZAG } from '../../../transform/scan.ts';

/** The blocks of one component that have been coded so far. */
export interface CodedBlocks {
  readonly columns: number;
  /** 64 for each block. */
  readonly levels: Int16Array;
  readonly isIntra: Uint8Array;
}

export interface IntraPrediction {
  readonly expected: Int16Array;
  readonly order: Uint8Array;
  readonly isFromAbove: boolean;
}

/** A neighbour that is missing or not intra counts as mid-grey, whose levels are all zero. */
export function predictLevels(
  { columns, levels, isIntra }: CodedBlocks,
  block: number,
  dc: boolean,
  ac: boolean,
): IntraPrediction {
  const levelOf = (neighbour: number, at: number): number =>
    neighbour >= 0 && isIntra[neighbour] ? levels[neighbour * BLOCK_AREA + at] : 0;
  const left = block % columns > 0 ? block - 1 : -1;
  const above = block - columns;
  const diagonal = levelOf(left < 0 ? -1 : above - 1, 0);
  // Equation 18.4: the picture goes on in the direction in which it changed less.
  const isFromAbove = Math.abs(levelOf(left, 0) - diagonal) < Math.abs(diagonal - levelOf(above, 0));
  const expected = new Int16Array(BLOCK_AREA);
  for (let i = 0; i < (ac ? BLOCK_SIDE : Number(dc)); i++) {
    const at = isFromAbove ? i : i * BLOCK_SIDE;
    expected[at] = levelOf(isFromAbove ? above : left, at);
  }
  return { expected, isFromAbove, order: !ac ? ZIGZAG : isFromAbove ? HORIZONTAL_SCAN : VERTICAL_SCAN };
}

/** MPEG-4's DC scaler, roughly: the mean of a block is kept finer than its detail once the step is coarse. */
export function dcStepOf(step: number): number {
  return step <= 16 ? step : 8 + (step >> 1);
}
