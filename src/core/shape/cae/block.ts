/** A binary alpha block with the border that its contexts reach into, and its conversion to other sizes. */
import { clamp, type Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';

export const BLOCK = 16;
export const BORDER = 2;
/** From one row of a block to the next. A block that was made smaller keeps it. */
export const STRIDE = BLOCK + 2 * BORDER;

/** Its pixel (x, y) is at `at(x, y)`, for x and y from −BORDER. */
export type Block = Uint8Array;

export function at(x: number, y: number): number {
  return (y + BORDER) * STRIDE + x + BORDER;
}

/** The block with its top left at (`left`, `top`). Outside the picture, the edge pixels are repeated. */
export function cutBlock({ width, height, data }: Mask, left: number, top: number): Block {
  const block = new Uint8Array(STRIDE * STRIDE);
  for (let y = -BORDER, i = 0; y < BLOCK + BORDER; y++) {
    const row = clamp(top + y, 0, height - 1) * width;
    for (let x = -BORDER; x < BLOCK + BORDER; x++) block[i++] = data[row + clamp(left + x, 0, width - 1)];
  }
  return block;
}

export function pasteBlock({ width, height, data }: Mask, corner: Point, block: Block): void {
  const columns = Math.min(BLOCK, width - corner.x);
  for (let y = 0; y < Math.min(BLOCK, height - corner.y); y++) {
    for (let x = 0; x < columns; x++) data[(corner.y + y) * width + corner.x + x] = block[at(x, y)];
  }
}

export function transposed(block: Block): Block {
  const result = new Uint8Array(block.length);
  for (let y = 0; y < STRIDE; y++) {
    for (let x = 0; x < STRIDE; x++) result[x * STRIDE + y] = block[y * STRIDE + x];
  }
  return result;
}

/** Each `factor`×`factor` pixels become one, which is set if at least half of them are. The border keeps its depth. */
export function shrunk(block: Block, factor: number): Block {
  if (factor === 1) return block;
  const side = BLOCK / factor;
  const startOf = (i: number): number => (i < 0 ? i : i <= side ? i * factor : BLOCK + i - side);
  const result = new Uint8Array(block.length);
  for (let y = -BORDER; y < side + BORDER; y++) {
    for (let x = -BORDER; x < side + BORDER; x++) {
      let votes = 0;
      for (let row = startOf(y); row < startOf(y + 1); row++) {
        for (let column = startOf(x); column < startOf(x + 1); column++)
          votes += 2 * block[at(column, row)] - 1;
      }
      result[at(x, y)] = votes >= 0 ? 1 : 0;
    }
  }
  return result;
}

/**
 * Doubles a block of `side` pixels. A new pixel is a vote of the twelve old ones around it: the nearest
 * counts 4, the next three 2 and the rest 1, which rounds off the steps that mere repeating would leave.
 */
function doubled(block: Block, side: number): Block {
  const old = (x: number, y: number): number => block[at(Math.min(x, side - 1), Math.min(y, side - 1))];
  const result = new Uint8Array(block.length);
  for (let row = -BORDER; row < 2 * side; row++) {
    for (let column = -BORDER; column < 2 * side; column++) {
      const x = column >> 1;
      const y = row >> 1;
      const nearest = old(x, y);
      if (row < 0 || column < 0) {
        result[at(column, row)] = nearest;
        continue;
      }
      const dx = column & 1 ? 1 : -1;
      const dy = row & 1 ? 1 : -1;
      const inner = old(x + dx, y) + old(x, y + dy) + old(x + dx, y + dy);
      const beside = old(x - dx, y) + old(x - dx, y + dy) + old(x + 2 * dx, y) + old(x + 2 * dx, y + dy);
      const over = old(x, y - dy) + old(x + dx, y - dy) + old(x, y + 2 * dy) + old(x + dx, y + 2 * dy);
      const votes = 4 * nearest + 2 * inner + beside + over;
      result[at(column, row)] = votes === 9 ? nearest : votes > 9 ? 1 : 0;
    }
  }
  return result;
}

export function enlarged(block: Block, factor: number): Block {
  return factor === 1 ? block : enlarged(doubled(block, BLOCK / factor), factor / 2);
}

/** The pixels in which two blocks differ: in all, and in the worst of the sixteen 4×4 parts. */
export function mismatch(a: Block, b: Block): { total: number; worst: number } {
  let total = 0;
  let worst = 0;
  for (let part = 0; part < 16; part++) {
    let wrong = 0;
    for (let y = 0, i = at(4 * (part & 3), part & 12); y < 4; y++, i += STRIDE) {
      wrong += (a[i] ^ b[i]) + (a[i + 1] ^ b[i + 1]) + (a[i + 2] ^ b[i + 2]) + (a[i + 3] ^ b[i + 3]);
    }
    total += wrong;
    worst = Math.max(worst, wrong);
  }
  return { total, worst };
}
