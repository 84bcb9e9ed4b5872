/**
 * The quantised coefficients of an 8×8 block, whole or partial, through the arithmetic coder: whether there are any,
 * where the last one lies in the scan, and then each of them from there back to the first.
 */
import type { TwoWay } from '../../entropy/two-way.ts';
import { BLOCK_AREA } from '../../transform/dct.ts';
import { ZIGZAG } from '../../transform/scan.ts';
import type { BlockShape } from '../../transform/shape-adaptive-dct.ts';
import {
  ABOVE_TWO,
  aboveOneContext,
  anyContext,
  LAST,
  LAST_RANGES,
  Neighbourhood,
  notZeroContext,
  restContext,
  sizeClass,
  type LevelModels,
} from './contexts.ts';

/** `order` without the places that the shape leaves empty. */
export function scanOf(shape: BlockShape, order: Uint8Array = ZIGZAG): Uint8Array {
  if (shape.area === BLOCK_AREA) return order;
  const scan = new Uint8Array(shape.area);
  for (let i = 0, length = 0; i < BLOCK_AREA; i++)
    if (shape.hasCoefficient[order[i]]) scan[length++] = order[i];
  return scan;
}

const neighbourhood = new Neighbourhood();

/**
 * Writes, prices or reads the `levels` at the places in `scan`, and gives how many are not zero. They are in raster
 * order, and must be zero before they are read. `situation`, from 0 to 7, is whatever both sides know about how likely
 * the block is to have any: how many of its neighbours had, say.
 */
export function codeLevels(
  io: TwoWay,
  models: LevelModels,
  levels: Int16Array,
  scan: Uint8Array,
  situation = 0,
): number {
  if (scan.length === 0) return 0;
  let last = scan.length - 1;
  while (last >= 0 && levels[scan[last]] === 0) last--;
  if (!io.bit(models.flags, anyContext(scan.length, situation), last >= 0 ? 1 : 0)) return 0;
  last = codeLast(io, models, last, scan.length);
  neighbourhood.clear();
  let count = 0;
  for (let position = last; position >= 0; position--) {
    const at = scan[position];
    const crowd = neighbourhood.crowdAt(at);
    if (position < last && !io.bit(models.flags, notZeroContext(at, crowd), levels[at] === 0 ? 0 : 1))
      continue;
    const magnitude = codeSize(io, models, at, crowd, Math.abs(levels[at]));
    levels[at] = io.uniform(2, levels[at] < 0 ? 1 : 0) ? -magnitude : magnitude;
    neighbourhood.note(at, magnitude);
    count++;
  }
  return count;
}

export function codeLast(io: TwoWay, models: LevelModels, last: number, length: number): number {
  const first = LAST + LAST_RANGES.length * sizeClass(length);
  let range = 0;
  while (
    LAST_RANGES[range + 1] < length &&
    io.bit(models.flags, first + range, last >= LAST_RANGES[range + 1] ? 1 : 0)
  ) {
    range++;
  }
  const start = LAST_RANGES[range];
  const count = Math.min(LAST_RANGES[range + 1], length) - start;
  return start + (count > 1 ? io.uniform(count, last - start) : 0);
}

/** The magnitude of a level that is not zero. */
export function codeSize(
  io: TwoWay,
  models: LevelModels,
  at: number,
  crowd: number,
  magnitude: number,
): number {
  if (!io.bit(models.flags, aboveOneContext(at, crowd), magnitude > 1 ? 1 : 0)) return 1;
  if (!io.bit(models.flags, ABOVE_TWO + crowd, magnitude > 2 ? 1 : 0)) return 2;
  return 3 + io.unsigned(models.rest, restContext(crowd), magnitude - 3);
}
