/** What a stroke of the pointer does to a map of objects. */
import { clamp, type Point } from '../../../core/picture/geometry.ts';
import type { ObjectMap } from '../../../core/picture/partition.ts';
import { copyPlane } from '../../../core/picture/picture.ts';

/** The pixels within `radius` of the line through `points`, some of them more than once. */
function* pixelsUnder(
  { width, height }: ObjectMap,
  points: readonly Point[],
  radius: number,
): Generator<number> {
  for (const [index, to] of points.entries()) {
    const from = points[Math.max(0, index - 1)];
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y)) || 1;
    for (let step = 1; step <= steps; step++) {
      const centreX = clamp(Math.floor(from.x + ((to.x - from.x) * step) / steps), 0, width - 1);
      const centreY = clamp(Math.floor(from.y + ((to.y - from.y) * step) / steps), 0, height - 1);
      for (let y = Math.max(0, Math.ceil(centreY - radius)); y <= centreY + radius && y < height; y++) {
        for (let x = Math.max(0, Math.ceil(centreX - radius)); x <= centreX + radius && x < width; x++) {
          if (Math.hypot(x - centreX, y - centreY) <= radius) yield y * width + x;
        }
      }
    }
  }
}

export function brushed(
  map: ObjectMap,
  points: readonly Point[],
  diameter: number,
  object: number,
): ObjectMap {
  const result = copyPlane(map);
  for (const pixel of pixelsUnder(map, points, diameter / 2)) result.data[pixel] = object;
  return result;
}

/** Gives every region that the stroke touches to `object`. A click on a pixel that is the object's already takes its region out. */
export function withRegions(
  map: ObjectMap,
  points: readonly Point[],
  labels: ArrayLike<number>,
  object: number,
): ObjectMap {
  const pixels = [...new Set(pixelsUnder(map, points, 0))];
  const touched = new Set(pixels.map((pixel) => labels[pixel]));
  const value = pixels.length === 1 && map.data[pixels[0]] === object ? 0 : object;
  return { ...map, data: map.data.map((before, i) => (touched.has(labels[i]) ? value : before)) };
}
