/** The shape's own motion: the displacement of the previous mask that differs from a block in the fewest pixels. */
import { clamp, type Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { at, BLOCK, type Block } from './block.ts';

/** Around the predicted vector. With it, a row of the search area fits 32 bits, and is compared at once. */
const RANGE = 8;
/** A vector must mend this many pixels for each pixel that it strays from the predicted one. */
const PULL = 2;

function countOnes(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >> 4)) & 0x0f0f;
  return (bytes + (bytes >> 8)) & 0x1f;
}

export function searchShape(
  source: Block,
  { width, height, data }: Mask,
  corner: Point,
  predicted: Point,
): Point {
  const rows = new Int32Array(BLOCK);
  for (let y = 0; y < BLOCK; y++) for (let x = 0; x < BLOCK; x++) rows[y] |= source[at(x, y)] << x;
  const area = new Int32Array(BLOCK + 2 * RANGE);
  const left = corner.x + predicted.x - RANGE;
  for (let y = 0; y < area.length; y++) {
    const row = clamp(corner.y + predicted.y - RANGE + y, 0, height - 1) * width;
    for (let x = 0; x < area.length; x++) area[y] |= data[row + clamp(left + x, 0, width - 1)] << x;
  }
  let best = predicted;
  let lowest = Infinity;
  const attempt = (dx: number, dy: number): void => {
    let cost = PULL * (Math.abs(dx) + Math.abs(dy));
    for (let y = 0; y < BLOCK && cost < lowest; y++) {
      cost += countOnes(((area[y + dy + RANGE] >>> (dx + RANGE)) ^ rows[y]) & 0xffff);
    }
    if (cost >= lowest) return;
    lowest = cost;
    best = { x: predicted.x + dx, y: predicted.y + dy };
  };
  attempt(0, 0);
  for (let dy = -RANGE; dy <= RANGE; dy++) for (let dx = -RANGE; dx <= RANGE; dx++) attempt(dx, dy);
  return best;
}
