/** What one macroblock of a slice leaves to the next. Reader and writer keep it alike (H.262, 7.2.1 and 7.6.3.4). */
import { LUMA_BLOCKS } from '../../hybrid/layout.ts';
import { ZERO } from '../../hybrid/vector.ts';
import type { PictureHeader } from '../headers.ts';
import { Mode, predictionOf, type Macroblocks, type Prediction } from '../macroblocks.ts';

export class SliceState {
  /** What vectors are sent as differences from, by 2·direction + part. In a frame picture they are in lines of the frame. */
  readonly vectors = [ZERO, ZERO, ZERO, ZERO];
  /** The last DC level of luma, Cb and Cr. */
  private readonly dcLevels = [0, 0, 0];
  quantiser = 0;
  /** The index and the mode of the last macroblock that was sent. */
  last = 0;
  mode: number = Mode.intra;

  constructor(private readonly header: PictureHeader) {}

  open(rowStart: number, quantiser: number): void {
    this.last = rowStart - 1;
    this.quantiser = quantiser;
    this.mode = Mode.intra;
    this.resetVectors();
    this.resetDcLevels();
  }

  copyFrom(other: SliceState): this {
    for (let i = 0; i < 4; i++) this.vectors[i] = other.vectors[i];
    for (let i = 0; i < 3; i++) this.dcLevels[i] = other.dcLevels[i];
    this.quantiser = other.quantiser;
    this.last = other.last;
    this.mode = other.mode;
    return this;
  }

  /** What a macroblock is if it is skipped here (7.6.6). Undefined if it cannot be. */
  skippedPrediction({ sameParity }: Macroblocks): Prediction | undefined {
    const { type } = this.header;
    if (type === 'P') return predictionOf(Mode.forward, ZERO, ZERO, sameParity);
    return type === 'B' && this.mode !== Mode.intra
      ? predictionOf(this.mode, this.vectors[0], this.vectors[2], sameParity)
      : undefined;
  }

  skip(): void {
    this.resetDcLevels();
    if (this.header.type === 'P') this.resetVectors();
  }

  /** Takes note of a macroblock that is sent. */
  pass(index: number, mode: number, hasVectors: boolean): void {
    this.last = index;
    this.mode = mode;
    if (!hasVectors) this.resetVectors();
    if (mode !== Mode.intra) this.resetDcLevels();
  }

  predictedDc(block: number): number {
    return this.dcLevels[Math.max(0, block - LUMA_BLOCKS + 1)];
  }

  setDc(block: number, level: number): void {
    this.dcLevels[Math.max(0, block - LUMA_BLOCKS + 1)] = level;
  }

  private resetVectors(): void {
    const { vectors } = this;
    vectors[0] = vectors[1] = vectors[2] = vectors[3] = ZERO;
  }

  private resetDcLevels(): void {
    const { dcLevels } = this;
    dcLevels[0] = dcLevels[1] = dcLevels[2] = 1 << (this.header.dcPrecision - 1);
  }
}
