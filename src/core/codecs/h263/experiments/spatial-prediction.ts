/**
 * Not H.263: an intra block is predicted from the decoded samples along its upper and left edges, and the rest is
 * coded as in an inter block (Mulroy, section 4.3.1).
 */
import { heap } from '../../../kernels/kernels.ts';
import { MID_GREY } from '../../../picture/picture.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import type { BlockKind } from '../../hybrid/loop/block-kind.ts';
import { IntraCoding } from '../../hybrid/loop/intra.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { FROM_ABOVE, FROM_LEFT, NO_SLOT, slotAbove, slotToTheLeft } from '../loop/block-edges.ts';

export const SPATIAL_MODES: readonly string[] = [
  'not predicted',
  'samples from above',
  'samples from the left',
  'mean of both edges',
];

export class SpatialPrediction extends IntraCoding {
  override readonly modeNames = SPATIAL_MODES;

  constructor(
    work: Workspace,
    plainKind: BlockKind,
    private readonly residualKind: BlockKind,
  ) {
    super(work, plainKind);
  }

  override kindOf(index: number): BlockKind {
    return this.predictsSamples(index) ? this.residualKind : super.kindOf(index);
  }

  override predictsSamples(index: number): boolean {
    return this.work.macroblocks.intraModes[index] !== 0;
  }

  override predict(index: number, block: number): void {
    const { layout, macroblocks, prediction, decoded } = this.work;
    if (!this.predictsSamples(index)) return super.predict(index, block);
    const mode = macroblocks.intraModes[index];
    const { stride } = layout;
    const { bytes } = heap;
    const offset = layout.offsetOf(index, block);
    const above = decoded + offset - stride;
    const left = decoded + offset - 1;
    const hasAbove = slotAbove(this.work, index, block) !== NO_SLOT;
    const hasLeft = slotToTheLeft(this.work, index, block) !== NO_SLOT;

    let sum = 0;
    for (let i = 0; i < BLOCK_SIDE; i++)
      sum += (hasAbove ? bytes[above + i] : 0) + (hasLeft ? bytes[left + i * stride] : 0);
    const mean =
      hasAbove || hasLeft ? Math.round(sum / (hasAbove && hasLeft ? 2 * BLOCK_SIDE : BLOCK_SIDE)) : MID_GREY;
    // The mean also stands in for an edge that is missing.
    for (let y = 0; y < BLOCK_SIDE; y++) {
      const rowValue = mode === FROM_LEFT && hasLeft ? bytes[left + y * stride] : mean;
      for (let x = 0; x < BLOCK_SIDE; x++) {
        bytes[prediction + offset + y * stride + x] =
          mode === FROM_ABOVE && hasAbove ? bytes[above + x] : rowValue;
      }
    }
  }
}
