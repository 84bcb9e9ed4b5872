/** The decisions about one block's levels, and the clues that each is sent with. */
import { codeEscape, octave, type Channel, type Odds } from './odds.ts';
import type { Quantiser } from './quantiser.ts';

/** What both sides know about a block. Coefficients are in raster order, `side` to a row. */
export interface LevelBlock {
  readonly side: number;
  /** The coefficients that it has, in the order in which they are sent. */
  readonly scan: ArrayLike<number>;
  readonly kind: number;
  /** Which way its detail runs: from 0 for horizontal edges to 4 for vertical ones. */
  readonly grain: number;
  /** A clue, from 0 to 4, to whether it has any level. */
  readonly promise: number;
  readonly quantiser: Quantiser;
}

/** The first four kinds are the first frame's luma, by side. */
export const KINDS = { firstChroma: 4, wholeLuma: 5, largeLuma: 6, smallLuma: 7, chroma: 8 } as const;

const MAX_SIDE = 32;
const STRIDE = MAX_SIDE + 3;
const LONGEST_UNARY = 14;
/** By the sum of a coefficient's row and column. */
const BANDS = Uint8Array.from(
  { length: 2 * MAX_SIDE },
  (_, sum) => [1, 2, 3, 4, 5, 7, 10, 15].filter((start) => sum >= start).length,
);

/** Goes along a block's scan, and keeps the clues that the levels so far give. */
export class LevelWalk {
  /** Capped at 2, with a margin of two above and to the left. */
  private readonly sizes = new Uint8Array(STRIDE * (MAX_SIDE + 2));
  private readonly inRow = new Uint8Array(MAX_SIDE);
  private readonly inColumn = new Uint8Array(MAX_SIDE);
  private odds!: Odds;
  private block!: LevelBlock;
  private count = 0;
  private run = 0;
  private x = 0;
  private y = 0;
  private frequency = 0;
  private neighbours = 0;

  start(odds: Odds, block: LevelBlock): void {
    if (this.count > 0) {
      this.sizes.fill(0, 0, STRIDE * (this.block.side + 2));
      this.inRow.fill(0);
      this.inColumn.fill(0);
    }
    this.odds = odds;
    this.block = block;
    this.count = this.run = 0;
  }

  moveTo(index: number): void {
    const { sizes, block } = this;
    this.x = index & (block.side - 1);
    this.y = index >> (31 - Math.clz32(block.side));
    const at = (this.y + 2) * STRIDE + this.x + 2;
    const far =
      sizes[at - 2] +
      sizes[at - 2 * STRIDE] +
      sizes[at - STRIDE - 1] +
      sizes[at - STRIDE + 1] +
      sizes[at + STRIDE - 1];
    this.neighbours =
      Math.min(2 * (sizes[at - 1] + sizes[at - STRIDE]) + far, 9) + (block.kind > KINDS.firstChroma ? 10 : 0);
    this.frequency = 9 * block.kind + BANDS[this.x + this.y];
  }

  isLevel(channel: Channel, value: boolean): boolean {
    const { x, y } = this;
    const lines = 9 * ((x === 0 ? 1 : 0) + (y === 0 ? 2 : 0)) + 3 * this.inRow[y] + this.inColumn[x];
    const history = 5 * Math.min(this.count, 4) + octave(this.run, 4);
    const leaning = x === y ? 2 : x > y ? (y === 0 ? 4 : 3) : x === 0 ? 0 : 1;
    return channel.bit(
      this.odds.isLevel,
      value,
      this.frequency,
      this.neighbours,
      lines,
      history,
      5 * this.block.grain + leaning,
    );
  }

  size(channel: Channel, value: number): number {
    const { frequency, neighbours, block } = this;
    const count = Math.min(this.count, 5);
    for (let size = 1; size < LONGEST_UNARY; size++) {
      const sizeClue = Math.min(size - 1, 5) + (block.kind > KINDS.firstChroma ? 6 : 0);
      if (
        !channel.bit(
          this.odds.levelExceeds,
          value > size,
          frequency,
          neighbours,
          sizeClue,
          count,
          block.quantiser.fineness,
        )
      )
        return size;
    }
    return LONGEST_UNARY + codeEscape(channel, value - LONGEST_UNARY);
  }

  isLast(channel: Channel, value: boolean, size: number): boolean {
    const history = 3 * (this.count < 3 ? this.count : octave(this.count - 1, 4) + 1) + Math.min(size, 3) - 1;
    return channel.bit(
      this.odds.isLastLevel,
      value,
      this.frequency,
      this.neighbours,
      history,
      octave(this.run, 4),
      this.block.quantiser.fineness,
    );
  }

  pass(size: number): void {
    const { x, y } = this;
    this.run = size === 0 ? this.run + 1 : 0;
    if (size === 0) return;
    this.count++;
    this.sizes[(y + 2) * STRIDE + x + 2] = Math.min(size, 2);
    this.inRow[y] = Math.min(this.inRow[y] + 1, 2);
    this.inColumn[x] = Math.min(this.inColumn[x] + 1, 2);
  }
}
