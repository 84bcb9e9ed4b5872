/** Cuts one clip into programmes. */
import { InputError } from '../../../input-error.ts';
import { formatOf, type Clip } from '../../../picture/clip.ts';
import { cropPicture } from '../../../picture/picture.ts';
import { counted } from '../../../trace/wording.ts';
import { MACROBLOCK_SIDE } from '../../hybrid/layout.ts';
import type { MultiplexSettings } from './params.ts';

/** A study answers at once or not at all, so it codes only as many frames as hold so many pixels. */
const MOST_PIXELS = 6_000_000;

export function programmesOf(clip: Clip, { programmes, count }: MultiplexSettings): Clip[] {
  const { width, height, frameCount } = clip;
  const limited = (frames: number, pixels: number): number =>
    Math.min(frames, Math.max(2, Math.floor(MOST_PIXELS / pixels)));
  if (programmes === 'stretches') {
    const length = Math.floor(frameCount / count);
    if (length === 0)
      throw new InputError(`A clip of ${counted(frameCount, 'frame')} cannot be cut into ${count} stretches`);
    const format = { ...formatOf(clip), frameCount: limited(length, count * width * height) };
    return Array.from({ length: count }, (_, at) => ({
      ...format,
      frame: (index) => clip.frame(at * length + index),
    }));
  }
  const strip = MACROBLOCK_SIDE * Math.floor(width / count / MACROBLOCK_SIDE);
  if (strip === 0)
    throw new InputError(
      `A picture ${width} pixels wide cannot be cut into ${count} strips of whole macroblocks`,
    );
  const margin = 2 * Math.floor((width - count * strip) / 4);
  const format = { ...formatOf(clip), width: strip, frameCount: limited(frameCount, width * height) };
  return Array.from({ length: count }, (_, at) => ({
    ...format,
    frame: (index) => cropPicture(clip.frame(index), { x: margin + at * strip, y: 0, width: strip, height }),
  }));
}
