/** The levels of MPEG-2's main profile (H.262, Tables 8-11 to 8-14), without the low level, which few decoders tell apart. */
import { framesPerSecond } from '../../picture/clip.ts';
import type { Sequence } from './headers.ts';

// prettier-ignore
const LEVELS = [
  { code: 8, width:  720, height:  576, frames: 30, samples: 10_368_000, bitRate: 15_000_000, bufferSize: 1_835_008 },
  { code: 6, width: 1440, height: 1152, frames: 60, samples: 47_001_600, bitRate: 60_000_000, bufferSize: 7_340_032 },
  { code: 4, width: 1920, height: 1152, frames: 60, samples: 62_668_800, bitRate: 80_000_000, bufferSize: 9_781_248 },
];

/** The lowest that holds a sequence, or else the highest. */
export function levelOf({
  size,
  nominalRate,
  bitRate,
  bufferSize,
}: Pick<Sequence, 'size' | 'nominalRate' | 'bitRate' | 'bufferSize'>): (typeof LEVELS)[number] {
  const frames = framesPerSecond(nominalRate);
  const fitting = LEVELS.find(
    (level) =>
      size.width <= level.width &&
      size.height <= level.height &&
      frames <= level.frames &&
      size.width * size.height * frames <= level.samples &&
      bitRate <= level.bitRate &&
      bufferSize <= level.bufferSize,
  );
  return fitting ?? LEVELS[LEVELS.length - 1];
}
