/**
 * From macroblocks to samples: prediction, plus the inverse DCT of the dequantised levels. An encoder runs the
 * very same loop, so that it predicts from exactly what a decoder will have. A standard adds how it predicts.
 */
import { kernels } from '../../../kernels/kernels.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import { BLOCKS, LUMA_BLOCKS, MACROBLOCK_SIDE } from '../layout.ts';
import { Mode } from '../macroblocks.ts';
import type { BlockKind } from './block-kind.ts';
import { dequantiseBlock, type IntraCoding } from './intra.ts';
import type { Workspace } from './workspace.ts';

export abstract class DecodingLoop {
  constructor(
    readonly work: Workspace,
    readonly interKind: BlockKind,
    readonly intra: IntraCoding,
  ) {}

  /** Writes to `work.prediction` a macroblock that is not intra. */
  abstract predict(index: number): void;

  /** Predicts and reconstructs every macroblock. */
  decodeAll(): void {
    const { layout, macroblocks } = this.work;
    for (let index = 0; index < layout.count; index++) {
      if (macroblocks.modes[index] === Mode.intra) {
        for (let block = 0; block < BLOCKS; block++) {
          this.intra.predict(index, block);
          this.reconstructBlock(index, block);
        }
      } else {
        this.predict(index);
        this.reconstructInter(index);
      }
    }
  }

  /** Writes to `work.decoded` a macroblock that `predict` has seen. */
  reconstructInter(index: number): void {
    this.copyPrediction(index, 0, MACROBLOCK_SIDE);
    this.copyPrediction(index, LUMA_BLOCKS, BLOCK_SIDE);
    this.copyPrediction(index, LUMA_BLOCKS + 1, BLOCK_SIDE);
    for (let block = 0; block < BLOCKS; block++) {
      if (this.work.macroblocks.isCoded(index, block)) this.reconstructBlock(index, block);
    }
  }

  reconstructBlock(index: number, block: number): void {
    const { layout, prediction, decoded, transformed } = this.work;
    const offset = layout.offsetOf(index, block);
    this.dequantise(index, block);
    kernels.inverseDct(transformed.addressOf(0), 1);
    kernels.addBlock(transformed.addressOf(0), prediction + offset, layout.stride, decoded + offset);
  }

  /** Writes to `work.transformed` the coefficients of a block that has levels. */
  dequantise(index: number, block: number): void {
    if (this.work.macroblocks.modes[index] === Mode.intra) this.intra.dequantise(index, block);
    else dequantiseBlock(this.work, index, block, this.interKind);
  }

  kindOf(index: number): BlockKind {
    return this.work.macroblocks.modes[index] === Mode.intra ? this.intra.kindOf(index) : this.interKind;
  }

  private copyPrediction(index: number, block: number, size: number): void {
    const { layout, prediction, decoded } = this.work;
    const offset = layout.offsetOf(index, block);
    kernels.predictBlock(prediction + offset, decoded + offset, layout.stride, size, 0, 0, 0);
  }
}
