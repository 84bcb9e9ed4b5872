/** An object over a background that is not its own. */
import { pictureFromRgba } from '../picture/colour.ts';
import type { Size } from '../picture/geometry.ts';
import type { Mask } from '../picture/mask.ts';
import { copyPicture, PLANE_NAMES, type Picture } from '../picture/picture.ts';

export function composite(picture: Picture, mask: Mask, background: Picture): Picture {
  const result = copyPicture(background);
  for (const name of PLANE_NAMES) {
    const { width, height, data } = picture[name];
    const step = name === 'y' ? 1 : 2;
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++)
        if (mask.data[step * (y * mask.width + x)]) result[name].data[i] = data[i];
    }
  }
  return result;
}

/** Red, green and blue of the seven bars, as bits 2, 1 and 0. */
const BARS = [7, 6, 3, 2, 5, 4, 1];

export function colourBars(size: Size): Picture {
  const rgba = new Uint8Array(4 * size.width * size.height);
  for (let i = 0; 4 * i < rgba.length; i++) {
    const bar = BARS[Math.floor((BARS.length * (i % size.width)) / size.width)];
    for (let channel = 0; channel < 3; channel++) rgba[4 * i + channel] = bar & (4 >> channel) ? 180 : 60;
  }
  return pictureFromRgba(size, rgba);
}
