/** A block of the first frame, foretold from the decoded samples along its left and upper border. */
import { MID_GREY, type Plane } from '../../../../picture/picture.ts';
import { LARGEST_SIDE, SMALLEST_SIDE } from './transform.ts';

export interface Square {
  readonly x: number;
  readonly y: number;
  readonly side: number;
}

/** Mode 0 is a smooth surface. The others are directions, turning from the bottom left to the top right. */
export const SMOOTH = 0;
export const DIRECTIONS = 32;
const HORIZONTAL = 8;
const DIAGONAL = 16;
const VERTICAL = 24;
/** 32·tan(k·45°/8). */
const SLOPES = [0, 3, 6, 10, 13, 17, 21, 26, 32];

/** How far the mode's lines lean along the border for each sample away from it, in 32nds. */
function slopeOf(mode: number): number {
  const turn = mode < DIAGONAL ? HORIZONTAL - mode : mode - VERTICAL;
  return turn < 0 ? -SLOPES[-turn] : SLOPES[turn];
}

/** From 0 for horizontal lines to 4 for vertical ones. */
export function grainOf(mode: number): number {
  const slope = Math.abs(slopeOf(mode));
  const strength = mode === SMOOTH || slope > 21 ? 0 : slope > 6 ? 1 : 2;
  return mode < DIAGONAL ? 2 - strength : 2 + strength;
}

/** The line that a direction continues, as a step of one sample towards the border. */
export function stepOf(mode: number): { x: number; y: number } {
  return mode < DIAGONAL ? { x: -1, y: slopeOf(mode) / 32 } : { x: slopeOf(mode) / 32, y: -1 };
}

/** Trees are sent in raster order, and within a tree each quarter whole before the next. */
function turnOf(x: number, y: number, width: number): number {
  let turn = Math.floor(y / LARGEST_SIDE) * width + Math.floor(x / LARGEST_SIDE);
  for (let side = LARGEST_SIDE / 2; side >= SMALLEST_SIDE; side /= 2)
    turn = 4 * turn + (y & side ? 2 : 0) + (x & side ? 1 : 0);
  return turn;
}

/** Where the top left corner lies in a border. The left samples run down from it, backwards, and the upper ones forwards. */
const CORNER = 2 * LARGEST_SIDE + 1;

export class Predictor {
  private readonly border = new Int16Array(2 * CORNER + 1);
  private readonly softened = new Int16Array(2 * CORNER + 1);
  private readonly line = new Int16Array(2 * CORNER + 1);
  private side = 0;

  /** Reads the border of a block. Where that is not decoded yet, the nearest decoded sample stands in. */
  moveTo({ width, height, data }: Plane, { x, y, side }: Square): void {
    const { border, softened } = this;
    const own = turnOf(x, y, width);
    const [first, last] = [CORNER - 2 * side, CORNER + 2 * side];
    let known = -1;
    for (let i = first; i <= last; i++) {
      const column = x - 1 + Math.max(0, i - CORNER);
      const row = y - 1 + Math.max(0, CORNER - i);
      const isDecoded =
        column >= 0 &&
        row >= 0 &&
        column < width &&
        row < height &&
        (Math.abs(i - CORNER) <= side || turnOf(column, row, width) < own);
      if (isDecoded && known < 0) border.fill(data[row * width + column], first, i);
      if (isDecoded) known = data[row * width + column];
      border[i] = known < 0 ? MID_GREY : known;
    }
    border[first - 1] = border[first];
    border[last + 1] = border[last];
    for (let i = first; i <= last; i++)
      softened[i] = (border[i - 1] + 2 * border[i] + border[i + 1] + 2) >> 2;
    this.side = side;
  }

  predict(mode: number, block: Int16Array): void {
    const border = this.side > 8 || (this.side === 8 && mode === SMOOTH) ? this.softened : this.border;
    if (mode === SMOOTH) this.blend(border, block);
    else this.extend(border, mode, block);
  }

  /** Two ramps, from each border to the far end of the other. Each counts for more near its own border. */
  private blend(border: Int16Array, block: Int16Array): void {
    const { side } = this;
    const [topRight, bottomLeft] = [border[CORNER + side + 1], border[CORNER - side - 1]];
    for (let y = 0, at = 0; y < side; y++) {
      for (let x = 0; x < side; x++, at++) {
        const across = (side - 1 - x) * border[CORNER - 1 - y] + (x + 1) * topRight;
        const down = (side - 1 - y) * border[CORNER + 1 + x] + (y + 1) * bottomLeft;
        block[at] = (across * (y + 1) + down * (x + 1)) / (side * (x + y + 2)) + 0.5;
      }
    }
  }

  private extend(border: Int16Array, mode: number, block: Int16Array): void {
    const { side, line } = this;
    const slope = slopeOf(mode);
    const forwards = mode < DIAGONAL ? -1 : 1;
    const [away, along] = mode < DIAGONAL ? [1, side] : [side, 1];
    for (let i = 0; i <= 2 * side; i++) line[CORNER + i] = border[CORNER + forwards * i];
    // Lines that lean backwards meet the other border, so that is projected onto this one.
    for (let i = 1; 32 * i <= -slope * side; i++)
      line[CORNER - i] = border[CORNER - forwards * Math.round((32 * i) / -slope)];
    for (let distance = 0; distance < side; distance++) {
      const shift = (distance + 1) * slope;
      const part = shift & 31;
      for (
        let i = 0, from = CORNER + 1 + (shift >> 5), at = distance * away;
        i < side;
        i++, from++, at += along
      ) {
        block[at] = ((32 - part) * line[from] + part * line[from + 1] + 16) >> 5;
      }
    }
  }
}
