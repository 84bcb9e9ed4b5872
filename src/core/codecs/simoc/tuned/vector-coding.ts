/**
 * Context-coded vectors. Each is sent against the median of three neighbours, with odds that depend on how well
 * those agree, on the last frame, and on the detail under it: along an edge, a vector has no reason to differ.
 */
import { InputError } from '../../../input-error.ts';
import { QUARTERS_PER_PIXEL, createField, type BlockField } from '../../../motion/block/field.ts';
import { MAX_RANGE } from '../../../motion/block/params.ts';
import { clamp } from '../../../picture/geometry.ts';
import type { Plane } from '../../../picture/picture.ts';
import { measureDetail } from './detail.ts';
import { codeEscape, octave, type Channel, type Odds } from './odds.ts';
import type { Quantiser } from './quantiser.ts';

/** In quarter pixels. */
export const LONGEST_COMPONENT: number = (MAX_RANGE + 1) * QUARTERS_PER_PIXEL;
const LONGEST_UNARY = 12;

export interface VectorSetting {
  readonly odds: Odds;
  readonly previous: Plane;
  readonly lastField?: BlockField;
  readonly grid: number;
  readonly finestStep: number;
  readonly quantiser: Quantiser;
}

function median(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

export class VectorSyntax {
  private readonly last: BlockField;
  /** Clues for x and for y. */
  private readonly detail: readonly Uint8Array[];
  /** The neighbours that predict the vector in hand, or −1 where there is none. */
  private readonly near = new Int32Array(3);

  constructor(private readonly setting: VectorSetting) {
    const { previous, lastField, grid, quantiser } = setting;
    this.last = lastField?.grid.cell === grid ? lastField : createField(previous, grid);
    const { alongX, alongY } = measureDetail(previous, grid);
    this.detail = [alongX, alongY].map((sums) =>
      Uint8Array.from(sums, (sum) => octave((8 * sum) / (grid * quantiser.step), 7)),
    );
  }

  /** Sends `field`, or reads into it. `bitsPerBlock` receives what each block added to the stream. */
  codeField(channel: Channel, field: BlockField, bitsPerBlock?: Uint16Array): void {
    const { active, grid } = field;
    const { odds, lastField } = this.setting;
    const isAsBefore = channel.plainBit(active.every((flag, index) => flag === this.last.active[index]));
    for (let index = 0; index < active.length; index++) {
      const column = index % grid.columns;
      const above = index - grid.columns;
      const neighbours =
        (column > 0 ? active[index - 1] : 0) +
        (above < 0 ? 0 : 2 * active[above] + 4 * active[column + 1 < grid.columns ? above + 1 : above]);
      const before = this.last.active[index];
      active[index] = isAsBefore
        ? before
        : Number(channel.bit(odds.hasVector, active[index] === 1, neighbours, lastField ? before : 0));
    }
    for (let index = 0; index < active.length; index++) {
      const start = channel.position;
      if (active[index]) this.codeVector(channel, field, index);
      if (bitsPerBlock) bitsPerBlock[index] = channel.position - start;
    }
  }

  /** Finds the neighbours of a block: left, above, and above to the right. One that has no vector is stood in for. */
  private gather({ grid, active }: BlockField, index: number): void {
    const column = index % grid.columns;
    const row = index - grid.columns;
    const left = column > 0 && active[index - 1] ? index - 1 : -1;
    const above = row >= 0 && active[row] ? row : -1;
    const right = row >= 0 && column + 1 < grid.columns && active[row + 1] ? row + 1 : -1;
    const standIn = above >= 0 ? above : left >= 0 ? left : right;
    this.near[0] = left >= 0 ? left : standIn;
    this.near[1] = standIn;
    this.near[2] = right >= 0 ? right : standIn;
  }

  private predict(values: Int16Array): number {
    const { near } = this;
    return near[1] < 0 ? 0 : median(values[near[0]], values[near[1]], values[near[2]]);
  }

  private spread(values: Int16Array): number {
    const { near } = this;
    return near[1] < 0
      ? 0
      : Math.max(values[near[0]], values[near[1]], values[near[2]]) -
          Math.min(values[near[0]], values[near[1]], values[near[2]]);
  }

  /** The vector that costs least at a block. */
  predictionAt(field: BlockField, index: number): [number, number] {
    this.gather(field, index);
    return [this.predict(field.dx), this.predict(field.dy)];
  }

  codeVector(channel: Channel, field: BlockField, index: number): void {
    const { odds, quantiser, finestStep } = this.setting;
    const { dx, dy } = field;
    const { near, last } = this;
    this.gather(field, index);
    const x = this.predict(dx);
    const y = this.predict(dy);
    const disagreement = octave(this.spread(dx) + this.spread(dy), 5) + (near[0] === near[1] ? 6 : 0);
    const detail = Math.max(this.detail[0][index], this.detail[1][index]);
    const length = octave(Math.abs(x) + Math.abs(y), 4);
    const lastLength = octave(Math.abs(last.dx[index]) + Math.abs(last.dy[index]), 5);
    if (
      !channel.bit(
        odds.vectorDiffers,
        dx[index] !== x || dy[index] !== y,
        disagreement,
        detail,
        lastLength,
        quantiser.fineness,
        length,
      )
    ) {
      dx[index] = x;
      dy[index] = y;
      return;
    }
    if (length > 0) {
      let zeros = 0;
      for (let i = 0; i < near.length; i++) if (dx[near[i]] === 0 && dy[near[i]] === 0) zeros++;
      if (channel.bit(odds.vectorIsZero, dx[index] === 0 && dy[index] === 0, zeros, length, detail)) return;
    }
    const changeX = this.codeChange(channel, dx, last.dx[index], index, 0, -1);
    const changeY = this.codeChange(channel, dy, last.dy[index], index, 1, Math.abs(changeX));
    if (
      Math.max(Math.abs(x + changeX * finestStep), Math.abs(y + changeY * finestStep)) > LONGEST_COMPONENT
    ) {
      throw new InputError(`the vector of block ${index} is longer than ${MAX_RANGE + 1} pixels`);
    }
    dx[index] = x + changeX * finestStep;
    dy[index] = y + changeY * finestStep;
  }

  /** One component's difference from its prediction, in finest steps. `other` is the size of x's, or −1 for x itself. */
  private codeChange(
    channel: Channel,
    values: Int16Array,
    before: number,
    index: number,
    axis: number,
    other: number,
  ): number {
    const { odds, finestStep, quantiser } = this.setting;
    const { near } = this;
    const prediction = this.predict(values);
    const change = ((values[index] - prediction) / finestStep) | 0;
    const disagreement = octave(this.spread(values), 5);
    const along = this.detail[axis][index];
    // The vector is known to differ, so if x does not, y does.
    if (
      other !== 0 &&
      !channel.bit(
        odds.componentDiffers,
        change !== 0,
        octave(other + 1, 3) - axis,
        disagreement,
        along,
        this.detail[1 - axis][index],
      )
    )
      return 0;
    const pull = near[1] < 0 ? 0 : values[near[0]] + values[near[1]] - 2 * prediction;
    const toSide = (value: number): number => 2 + Math.sign(value) * (Math.abs(value) > 2 ? 2 : 1);
    const falls = channel.bit(
      odds.componentFalls,
      change < 0,
      toSide(pull),
      1 + clamp(before - prediction, -1, 1),
      toSide(prediction),
    );
    let size = 1;
    while (
      size < LONGEST_UNARY &&
      channel.bit(
        odds.componentExceeds,
        Math.abs(change) > size,
        Math.min(size - 1, 7),
        disagreement,
        along,
        octave(other + 1, 4),
        quantiser.fineness,
      )
    )
      size++;
    if (size === LONGEST_UNARY) size += codeEscape(channel, Math.abs(change) - size);
    return falls ? -size : size;
  }
}
