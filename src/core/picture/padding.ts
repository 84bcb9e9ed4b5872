/**
 * Repetitive padding, as in MPEG-4: the pixels on an object's edge are repeated outward, so that a prediction may
 * reach beyond its shape.
 */
import { cellRect, gridOver, type Rect } from './geometry.ts';
import type { Mask } from './mask.ts';
import { copyPlane, MID_GREY, type Plane } from './picture.ts';

/** The sides from which an empty block is filled, in order of preference. */
const SIDES = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
];

/**
 * A copy of `plane` with every pixel outside `mask` filled in: first in the blocks that the edge crosses, then ring
 * after ring of the blocks beyond. With an empty mask it is mid-grey.
 */
export function padRepetitively(plane: Plane, mask: Mask, block = 16): Plane {
  const padded = copyPlane(plane);
  const grid = gridOver(plane, block);
  /** The ring in which each block was filled, from 1. */
  const rings = new Int32Array(grid.columns * grid.rows);
  const scratch = createScratch(block * block);
  let empty: number[] = [];
  for (let index = 0; index < rings.length; index++) {
    if (padBlock(padded, mask, cellRect(grid, index), scratch)) rings[index] = 1;
    else empty.push(index);
  }
  if (empty.length === rings.length) padded.data.fill(MID_GREY);
  for (let ring = 2; empty.length > 0 && empty.length < rings.length; ring++) {
    empty = empty.filter((index) => {
      const side = SIDES.find(([dx, dy]) => {
        const column = (index % grid.columns) + dx;
        return column >= 0 && column < grid.columns && rings[index + dy * grid.columns + dx] === ring - 1;
      });
      if (!side) return true;
      extend(padded, cellRect(grid, index), side[0], side[1]);
      rings[index] = ring;
      return false;
    });
  }
  return padded;
}

interface Scratch {
  readonly isKnown: Uint8Array;
  readonly sums: Uint16Array;
  readonly votes: Uint8Array;
}

function createScratch(area: number): Scratch {
  return { isKnown: new Uint8Array(area), sums: new Uint16Array(area), votes: new Uint8Array(area) };
}

/** False if the block has no pixel of the object. */
function padBlock({ data, width: stride }: Plane, mask: Mask, rect: Rect, scratch: Scratch): boolean {
  const { isKnown, sums, votes } = scratch;
  const { width, height } = rect;
  const corner = rect.y * stride + rect.x;
  let known = 0;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) known += isKnown[i] = mask.data[corner + y * stride + x] ? 1 : 0;
  }
  // The second round reaches the pixels that share neither a row nor a column with the object.
  while (known > 0 && known < width * height) {
    sums.fill(0);
    votes.fill(0);
    for (let y = 0; y < height; y++) voteAlong(data, corner + y * stride, 1, scratch, y * width, 1, width);
    for (let x = 0; x < width; x++) voteAlong(data, corner + x, stride, scratch, x, width, height);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        if (votes[i] === 0) continue;
        data[corner + y * stride + x] = (sums[i] + votes[i] - 1) >> (votes[i] - 1);
        isKnown[i] = 1;
        known++;
      }
    }
  }
  return known > 0;
}

/** Each gap in a line votes for the pixel at its end, or for the mean of the two at its ends. */
function voteAlong(
  data: Uint8Array,
  from: number,
  stride: number,
  { isKnown, sums, votes }: Scratch,
  first: number,
  step: number,
  length: number,
): void {
  for (let end = 0, start = 0; end <= length; end++) {
    if (end < length && !isKnown[first + end * step]) continue;
    if (end > start && end - start < length) {
      const before = data[from + (start > 0 ? start - 1 : end) * stride];
      const after = end < length ? data[from + end * stride] : before;
      for (let i = start; i < end; i++) {
        sums[first + i * step] += (before + after + 1) >> 1;
        votes[first + i * step]++;
      }
    }
    start = end + 1;
  }
}

/** Fills a block with the column or row that touches it on one side. */
function extend({ data, width: stride }: Plane, { x, y, width, height }: Rect, dx: number, dy: number): void {
  const source = (dy < 0 ? y - 1 : y + height) * stride + x;
  for (let at = y * stride + x, row = 0; row < height; row++, at += stride) {
    if (dx === 0) data.copyWithin(at, source, source + width);
    else data.fill(data[dx < 0 ? at - 1 : at + width], at, at + width);
  }
}
