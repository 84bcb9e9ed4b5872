/** How far a decoded shape is from its source, and how much outline there is to code. */
import type { ObjectMap } from '../picture/partition.ts';

/** The pixels that are given to the wrong object, or wrongly to the background. */
export function wrongPixels({ data: source }: ObjectMap, { data: decoded }: ObjectMap): number {
  let wrong = 0;
  for (let i = 0; i < source.length; i++) if (source[i] !== decoded[i]) wrong++;
  return wrong;
}

/** The pixels that share a side with one of a lower number. So each border counts once, as an 8-connected line. */
export function contourPoints({ width, height, data }: ObjectMap): number {
  let points = 0;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const own = data[i];
      const isBeside = (x > 0 && data[i - 1] < own) || (x + 1 < width && data[i + 1] < own);
      if (isBeside || (y > 0 && data[i - width] < own) || (y + 1 < height && data[i + width] < own)) points++;
    }
  }
  return points;
}
