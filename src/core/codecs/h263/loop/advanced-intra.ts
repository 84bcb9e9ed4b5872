/** Annex I: intra coefficients are predicted from a neighbour's, and what is left has its own scans and code. */
import { clamp } from '../../../picture/geometry.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { HORIZONTAL_SCAN, VERTICAL_SCAN, ZIGZAG } from '../../../transform/scan.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import type { BlockKind } from '../../hybrid/loop/block-kind.ts';
import { IntraCoding, type BlockQuantiser } from '../../hybrid/loop/intra.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { Mode } from '../../hybrid/macroblocks.ts';
import type { RunLevelCode } from '../../hybrid/syntax/run-level.ts';
import { BlockEdges, EDGE_MODES, FROM_ABOVE, NO_SLOT, slotAbove, slotToTheLeft } from './block-edges.ts';

const GREY_DC = 1024;

export class AdvancedIntraCoding extends IntraCoding {
  override readonly modeNames = EDGE_MODES;
  private readonly kinds: readonly BlockKind[];
  private readonly edges: BlockEdges;

  constructor(work: Workspace, code: RunLevelCode, maxLevel: number) {
    const kinds = [ZIGZAG, HORIZONTAL_SCAN, VERTICAL_SCAN].map((scan): BlockKind => ({
      scan,
      first: 0,
      code,
      maxLevel,
      isUniform: true,
      rounding: 0.75,
    }));
    super(work, kinds[0]);
    this.kinds = kinds;
    this.edges = new BlockEdges(work, GREY_DC);
  }

  override kindOf(index: number): BlockKind {
    return this.kinds[this.work.macroblocks.intraModes[index]];
  }

  /** ffmpeg predicts levels where the standard predicts coefficients. The two agree if the quantisers are equal. */
  override isAllowed(index: number): boolean {
    const { modes, intraModes, quantisers } = this.work.macroblocks;
    if (intraModes[index] === 0) return true;
    const slot = (intraModes[index] === FROM_ABOVE ? slotAbove : slotToTheLeft)(this.work, index, 0);
    const neighbour = Math.floor(slot / BLOCKS);
    return slot === NO_SLOT || modes[neighbour] !== Mode.intra || quantisers[neighbour] === quantisers[index];
  }

  override quantise(index: number, block: number, quantiser: BlockQuantiser): void {
    const coefficients = this.work.transformed.values;
    const predicted = this.edges.predict(index, block);
    for (let i = 0; i < BLOCK_AREA; i++) coefficients[i] -= predicted[i];
    super.quantise(index, block, quantiser);
  }

  override dequantise(index: number, block: number): void {
    super.dequantise(index, block);
    const coefficients = this.work.transformed.values;
    const predicted = this.edges.predict(index, block);
    // The DC is made odd, which keeps inverse transforms from drifting apart (I.3).
    coefficients[0] = clamp((coefficients[0] + predicted[0]) | 1, 0, 2047);
    for (let i = 1; i < BLOCK_AREA; i++) coefficients[i] = clamp(coefficients[i] + predicted[i], -2048, 2047);
    this.edges.remember(index, block, coefficients, 0);
  }
}
