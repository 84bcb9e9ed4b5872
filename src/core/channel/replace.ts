/** Temporal replacement: a lost area is taken from another picture (textbook, 17.5.2.2). */
import type { Point, Rect } from '../picture/geometry.ts';
import { sampleAt, type Picture } from '../picture/picture.ts';
import { forPlanes } from './casualty.ts';

/** The vector is rounded to half samples, between which the mean is taken. */
export function replaceArea(picture: Picture, from: Picture, area: Rect, vector: Point): void {
  forPlanes(area, (name, part, shift) => {
    const [source, { data, width }] = [from[name], picture[name]];
    const [dx, dy] = [vector.x, vector.y].map((component) => Math.round((2 * component) / (1 << shift)));
    for (let y = part.y; y < part.y + part.height; y++) {
      const [top, bottom] = [y + (dy >> 1), y + ((dy + 1) >> 1)];
      for (let x = part.x; x < part.x + part.width; x++) {
        const [left, right] = [x + (dx >> 1), x + ((dx + 1) >> 1)];
        const upper = sampleAt(source, left, top) + sampleAt(source, right, top);
        data[y * width + x] =
          (upper + sampleAt(source, left, bottom) + sampleAt(source, right, bottom) + 2) >> 2;
      }
    }
  });
}
