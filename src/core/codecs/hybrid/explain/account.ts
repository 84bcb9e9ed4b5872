/** What is known about a frame that is to be explained. */
import { heap, kernels } from '../../../kernels/kernels.ts';
import { gridOver, type Grid } from '../../../picture/geometry.ts';
import { MID_GREY, type Picture } from '../../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import type { Deliberation, Orders } from '../encode/encode-picture.ts';
import { BLOCKS, MACROBLOCK_SIDE, type Frame } from '../layout.ts';
import type { BlockKind } from '../loop/block-kind.ts';
import type { DecodingLoop } from '../loop/decoding-loop.ts';
import type { Workspace } from '../loop/workspace.ts';
import { Mode, slotOf } from '../macroblocks.ts';
import type { ReconstructedFrame } from '../standard.ts';
import type { LoggedWord } from '../syntax/code-words.ts';
import { BlockAccount, samplesAt } from './block-account.ts';

/** What only an encoder knows about a picture. */
export interface Analysis {
  /** In display order. */
  readonly sources: readonly Picture[];
  readonly orders: Orders;
  readonly deliberation?: Deliberation;
}

export interface Evidence {
  /** All frames of the picture, and which of them is to be explained. */
  readonly frames: readonly ReconstructedFrame[];
  readonly shown: number;
  readonly words: readonly LoggedWord[];
  readonly warnings: readonly string[];
  readonly analysis?: Analysis;
}

/** The evidence, with the views of it that several stages need. */
export class FrameAccount extends BlockAccount {
  readonly frame: ReconstructedFrame;
  readonly loop: DecodingLoop;
  readonly work: Workspace;
  readonly grid: Grid;
  readonly source?: Picture;
  readonly target?: Picture;
  readonly previous: Picture;
  readonly prediction: Picture;
  readonly words: readonly LoggedWord[];
  private readonly sourceFrame?: Frame;

  constructor(readonly evidence: Evidence) {
    super();
    const { frames, shown, analysis } = evidence;
    this.frame = frames[shown];
    this.loop = this.frame.loop;
    this.work = this.loop.work;
    const { layout, reference } = this.work;
    this.grid = gridOver(layout.size, MACROBLOCK_SIDE);
    this.source = analysis?.sources[shown];
    this.sourceFrame =
      this.frame.type === 'B' ? this.source && layout.load(this.source) : analysis?.orders.source;
    if (this.frame.type !== 'B' && analysis?.orders.plan.importance)
      this.target = layout.save(analysis.orders.source);
    this.previous = layout.save(reference);
    this.prediction = this.visiblePrediction();
    const part = frames.length - 1 - shown;
    this.words = evidence.words.filter(({ block }) => block < 0 || Math.floor(block / BLOCKS) === part);
  }

  count(...modes: number[]): number {
    return this.work.macroblocks.modes.filter((mode) => modes.includes(mode)).length;
  }

  hasLevels(index: number, block: number): boolean {
    const { macroblocks } = this.work;
    return macroblocks.modes[index] === Mode.intra || macroblocks.isCoded(index, block);
  }

  levels(index: number, block: number): Int16Array {
    return this.hasLevels(index, block)
      ? this.work.macroblocks.levels.copyOf(slotOf(index, block))
      : new Int16Array(BLOCK_AREA);
  }

  dequantised(index: number, block: number): Int16Array {
    if (!this.hasLevels(index, block)) return new Int16Array(BLOCK_AREA);
    this.loop.dequantise(index, block);
    return this.work.transformed.copyOf(0);
  }

  coefficients(index: number, block: number): Int16Array | undefined {
    if (this.sourceFrame === undefined) return undefined;
    const { layout, prediction, transformed } = this.work;
    const offset = layout.offsetOf(index, block);
    kernels.subtractBlock(
      this.sourceFrame + offset,
      prediction + offset,
      layout.stride,
      transformed.addressOf(0),
    );
    kernels.forwardDct(transformed.addressOf(0), 1);
    return transformed.copyOf(0);
  }

  sourceSamples(index: number, block: number): Int16Array | undefined {
    return this.sourceFrame === undefined ? undefined : this.samples(this.sourceFrame, index, block);
  }

  predictedSamples(index: number, block: number): Int16Array {
    return this.samples(this.work.prediction, index, block);
  }

  kindOf(index: number): BlockKind {
    return this.loop.kindOf(index);
  }

  private samples(frame: Frame, index: number, block: number): Int16Array {
    const { layout } = this.work;
    return samplesAt(frame + layout.offsetOf(index, block), layout.stride);
  }

  private visiblePrediction(): Picture {
    const { layout, prediction, macroblocks } = this.work;
    const copy = layout.load(layout.save(prediction, layout.grid));
    const grey = heap.store(new Uint8Array(BLOCK_SIDE).fill(MID_GREY));
    macroblocks.modes.forEach((mode, index) => {
      if (mode !== Mode.intra || this.loop.intra.predictsSamples(index)) return;
      for (let block = 0; block < BLOCKS; block++) {
        kernels.copyRows(
          grey,
          0,
          copy + layout.offsetOf(index, block),
          layout.stride,
          BLOCK_SIDE,
          BLOCK_SIDE,
        );
      }
    });
    return layout.save(copy);
  }
}
