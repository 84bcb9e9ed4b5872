/**
 * The B part of a PB-frame (Annex G): a frame between two others, which borrows the vectors of the later one.
 * It is predicted forwards from the earlier frame and, where the same macroblock of the later one covers it, backwards too.
 */
import { heap } from '../../../kernels/kernels.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import { BLOCKS, LUMA_BLOCKS, MACROBLOCK_SIDE } from '../../hybrid/layout.ts';
import { Compensator } from '../../hybrid/loop/compensate.ts';
import { DecodingLoop } from '../../hybrid/loop/decoding-loop.ts';
import { createWorkspace } from '../../hybrid/loop/workspace.ts';
import { Macroblocks, MAX_QUANTISER, Mode } from '../../hybrid/macroblocks.ts';
import { vectorOf, xOf, yOf, type Vector } from '../../hybrid/vector.ts';
import { chromaVector } from './prediction.ts';

interface Placing {
  /** The ticks from the earlier frame to this one, and to the later one: TRB and TRD. */
  readonly timeBetween: number;
  readonly timeAcross: number;
  readonly betweenQuarters: number;
}

/** Its macroblocks hold the forward vectors. */
export class BetweenLoop extends DecodingLoop {
  /** The correction that is sent for each macroblock's scaled vectors. */
  readonly deltas: Int32Array;
  private readonly later: Macroblocks;
  private readonly forwards: Compensator;
  private readonly backwards: Compensator;
  private readonly backwardVectors = new Int32Array(LUMA_BLOCKS);
  private readonly backwardBlock: number;

  constructor(
    { work, interKind, intra }: DecodingLoop,
    private readonly placing: Placing,
  ) {
    super(createWorkspace(work.layout, new Macroblocks(work.layout), work.reference), interKind, intra);
    this.deltas = new Int32Array(work.layout.count);
    this.later = work.macroblocks;
    this.forwards = new Compensator(this.work);
    this.backwards = new Compensator({ ...this.work, reference: work.decoded });
    this.backwardBlock = heap.allocate(BLOCK_SIDE * work.layout.stride);
  }

  get quantiserScale(): number {
    return this.placing.betweenQuarters / 4;
  }

  /** A vector of the later frame, shortened to the time that has passed by this one. */
  scaledVector(index: number, block: number): Vector {
    const vector = this.later.vectorAt(index, block);
    const { timeBetween } = this.placing;
    return vectorOf(this.scale(xOf(vector), timeBetween), this.scale(yOf(vector), timeBetween));
  }

  /** Sets a macroblock's vectors and quantiser from those of the later frame (G.4, 5.1.23). */
  derive(index: number, delta: Vector): void {
    const { macroblocks } = this.work;
    this.deltas[index] = delta;
    macroblocks.set(index, Mode.inter);
    for (let block = 0; block < LUMA_BLOCKS; block++)
      macroblocks.setVector(index, block, this.scaledVector(index, block) + delta);
    macroblocks.quantisers[index] = Math.min(
      MAX_QUANTISER,
      Math.floor(this.quantiserScale * this.later.quantisers[index]),
    );
  }

  predict(index: number): void {
    const { macroblocks } = this.work;
    const delta = this.deltas[index];
    for (let block = 0; block < LUMA_BLOCKS; block++) {
      const whole = this.later.vectorAt(index, block);
      const forward = macroblocks.vectorAt(index, block);
      const backward = vectorOf(
        this.backwardComponent(xOf(whole), xOf(forward), xOf(delta)),
        this.backwardComponent(yOf(whole), yOf(forward), yOf(delta)),
      );
      this.backwardVectors[block] = backward;
      this.forwards.predictBlock(index, block, forward);
      this.averageBackwards(index, block, backward);
    }
    this.forwards.predictChroma(index, chromaVector(macroblocks.vectors, LUMA_BLOCKS * index));
    for (let block = LUMA_BLOCKS; block < BLOCKS; block++)
      this.averageBackwards(index, block, chromaVector(this.backwardVectors, 0));
  }

  private scale(component: number, ticks: number): number {
    return ((ticks * component) / this.placing.timeAcross) | 0;
  }

  private backwardComponent(whole: number, forward: number, delta: number): number {
    return delta === 0
      ? this.scale(whole, this.placing.timeBetween - this.placing.timeAcross)
      : forward - whole;
  }

  /** Only samples whose backward vector stays inside the macroblock are averaged, as no other is decoded yet (G.5). */
  private averageBackwards(index: number, block: number, vector: Vector): void {
    const { layout, prediction } = this.work;
    const isLuma = block < LUMA_BLOCKS;
    const side = isLuma ? MACROBLOCK_SIDE : BLOCK_SIDE;
    const left = (isLuma ? BLOCK_SIDE * (block & 1) : 0) + xOf(vector) / 2;
    const top = (isLuma ? BLOCK_SIDE * (block >> 1) : 0) + yOf(vector) / 2;
    const firstX = Math.max(0, Math.ceil(-left)) | 0;
    const endX = Math.min(BLOCK_SIDE, Math.floor(side - left)) | 0;
    const endY = Math.min(BLOCK_SIDE, Math.floor(side - top)) | 0;
    this.backwards.fetch(index, block, BLOCK_SIDE, vector, this.backwardBlock);
    const target = prediction + layout.offsetOf(index, block);
    const { bytes } = heap;
    for (let y = Math.max(0, Math.ceil(-top)) | 0; y < endY; y++) {
      for (let at = y * layout.stride + firstX; at < y * layout.stride + endX; at++) {
        bytes[target + at] = (bytes[target + at] + bytes[this.backwardBlock + at]) >> 1;
      }
    }
  }
}
