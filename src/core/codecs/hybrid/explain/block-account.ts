/** What every hybrid coder can tell about a frame, whatever its modes: pictures, blocks and code words. */
import { heap } from '../../../kernels/kernels.ts';
import { lumaPsnr } from '../../../metrics/distortion.ts';
import type { Grid } from '../../../picture/geometry.ts';
import type { Picture } from '../../../picture/picture.ts';
import { decibels } from '../../../trace/wording.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import type { BlockKind } from '../loop/block-kind.ts';
import type { ReconstructedFrame } from '../standard.ts';
import type { LoggedWord } from '../syntax/code-words.ts';

/** Use it within the heap's scope of the picture. */
export abstract class BlockAccount {
  abstract readonly frame: Omit<ReconstructedFrame, 'loop'>;
  /** The macroblocks that can be seen. */
  abstract readonly grid: Grid;
  abstract readonly source?: Picture;
  /** What an encoder that looks ahead codes in place of the source. */
  abstract readonly target?: Picture;
  abstract readonly previous: Picture;
  /** With grey for blocks that are not predicted. */
  abstract readonly prediction: Picture;
  /** The words of this frame's blocks, and all others of the picture. */
  abstract readonly words: readonly LoggedWord[];
  abstract readonly evidence: { readonly warnings: readonly string[] };

  /** Whether the block is rebuilt through the inverse DCT. */
  abstract hasLevels(index: number, block: number): boolean;
  abstract kindOf(index: number): Pick<BlockKind, 'scan' | 'first'>;
  abstract levels(index: number, block: number): Int16Array;
  abstract dequantised(index: number, block: number): Int16Array;
  abstract predictedSamples(index: number, block: number): Int16Array;
  /** These two need the source. The coefficients are those of the prediction error. */
  abstract sourceSamples(index: number, block: number): Int16Array | undefined;
  abstract coefficients(index: number, block: number): Int16Array | undefined;

  get macroblockCount(): number {
    return this.grid.columns * this.grid.rows;
  }

  /** The layer that overlays are drawn on. */
  get backdrop(): string {
    return this.source ? 'source' : 'decoded';
  }

  psnrOf(picture: Picture): string | undefined {
    return this.source && decibels(lumaPsnr(this.source, picture));
  }
}

export function samplesAt(address: number, stride: number): Int16Array {
  return new Int16Array(BLOCK_AREA).map((_, i) => heap.bytes[address + (i >> 3) * stride + (i & 7)]);
}
