/**
 * Not H.263: intra levels are predicted after quantisation (Mulroy, section 4.3.2). The picture stays the same,
 * and only the bits change.
 */
import { clamp } from '../../../picture/geometry.ts';
import { MID_GREY } from '../../../picture/picture.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { BLOCKS, LUMA_BLOCKS } from '../../hybrid/layout.ts';
import { IntraCoding, type BlockQuantiser } from '../../hybrid/loop/intra.ts';
import { Mode, patternBit, slotOf } from '../../hybrid/macroblocks.ts';
import { BlockEdges, EDGE_MODES } from '../loop/block-edges.ts';

abstract class LevelPrediction extends IntraCoding {
  /** The 64 predicted levels. */
  protected abstract predictLevels(index: number, block: number): Int16Array;

  /** Keeps what later blocks need of the levels that begin at `start`. */
  protected abstract remember(index: number, block: number, levels: Int16Array, start: number): void;

  override quantise(index: number, block: number, quantiser: BlockQuantiser): void {
    super.quantise(index, block, quantiser);
    const { macroblocks } = this.work;
    const { maxLevel } = this.kindOf(index);
    const levels = macroblocks.levels.values;
    const start = BLOCK_AREA * slotOf(index, block);
    const predicted = this.predictLevels(index, block);
    levels[start] -= predicted[0];
    macroblocks.patterns[index] &= ~patternBit(block);
    for (let i = 1; i < BLOCK_AREA; i++) {
      levels[start + i] = clamp(levels[start + i] - predicted[i], -maxLevel, maxLevel);
      if (levels[start + i] !== 0) macroblocks.patterns[index] |= patternBit(block);
    }
  }

  override dequantise(index: number, block: number): void {
    const levels = this.work.macroblocks.levels.values;
    const start = BLOCK_AREA * slotOf(index, block);
    const predicted = this.predictLevels(index, block);
    for (let i = 0; i < BLOCK_AREA; i++) levels[start + i] += predicted[i];
    this.remember(index, block, levels, start);
    super.dequantise(index, block);
    // The macroblocks keep the levels as they are sent.
    for (let i = 0; i < BLOCK_AREA; i++) levels[start + i] -= predicted[i];
  }
}

/** As in MPEG-1 and JPEG: the DC level is predicted by that of the last block of the same plane. */
export class DcPrediction extends LevelPrediction {
  override readonly modeNames = ['DC from the block before'];
  private readonly dcLevels = new Int16Array(BLOCKS * this.work.layout.count);
  private readonly prediction = new Int16Array(BLOCK_AREA);

  protected predictLevels(index: number, block: number): Int16Array {
    const { modes, segments } = this.work.macroblocks;
    if (block > 0 && block < LUMA_BLOCKS) this.prediction[0] = this.dcLevels[slotOf(index, block - 1)];
    else if (index === segments[index] || modes[index - 1] !== Mode.intra) this.prediction[0] = MID_GREY;
    else this.prediction[0] = this.dcLevels[slotOf(index - 1, block === 0 ? LUMA_BLOCKS - 1 : block)];
    return this.prediction;
  }

  protected remember(index: number, block: number, levels: Int16Array, start: number): void {
    this.dcLevels[slotOf(index, block)] = levels[start];
  }
}

/** Tan and Shen's three modes, from which Annex I grew. */
export class DcAcPrediction extends LevelPrediction {
  override readonly modeNames = EDGE_MODES;
  private readonly edges = new BlockEdges(this.work, MID_GREY);

  protected predictLevels(index: number, block: number): Int16Array {
    return this.edges.predict(index, block);
  }

  protected remember(index: number, block: number, levels: Int16Array, start: number): void {
    this.edges.remember(index, block, levels, start);
  }
}
