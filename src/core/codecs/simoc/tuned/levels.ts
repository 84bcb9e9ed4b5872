/**
 * The quantised coefficients of one block, from low to high frequency: for each whether it is a level other than
 * zero, and then its size, its sign, and whether it is the last.
 */
import type { Picture } from '../../../picture/picture.ts';
import { LevelWalk, type LevelBlock } from './level-walk.ts';
import type { Channel, Odds } from './odds.ts';

/** What an encoder passes to a syntax that also reconstructs. Without it, the syntax reads. */
export interface Wants {
  readonly source: Picture;
  readonly levelsByCost: boolean;
}

const walk = new LevelWalk();

/** Sends `levels`, or reads into them if they are all zero to begin with. Returns whether there is any. */
export function codeLevels(channel: Channel, odds: Odds, block: LevelBlock, levels: Int16Array): boolean {
  const { scan } = block;
  let last = scan.length - 1;
  while (last >= 0 && levels[scan[last]] === 0) last--;
  if (!channel.bit(odds.hasLevels, last >= 0, block.kind, block.promise)) return false;
  walk.start(odds, block);
  for (let i = 0; i < scan.length; i++) {
    const level = levels[scan[i]];
    const isEnd = i === scan.length - 1;
    let size = 0;
    walk.moveTo(scan[i]);
    if (isEnd || walk.isLevel(channel, level !== 0)) {
      size = walk.size(channel, Math.abs(level));
      levels[scan[i]] = channel.plainBit(level < 0) ? -size : size;
      if (isEnd || walk.isLast(channel, i === last, size)) break;
    }
    walk.pass(size);
  }
  return true;
}
