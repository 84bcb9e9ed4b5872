/** Pictures to put behind the objects in place of their own background. */
import { pictureFromRgba } from '../../../picture/colour.ts';
import { meanFilter } from '../../../picture/filters.ts';
import type { Size } from '../../../picture/geometry.ts';
import { mapPlanes, type Picture } from '../../../picture/picture.ts';
import { colourBars } from '../../../segment/composite.ts';
import type { Backdrop } from './scene.ts';

function painted(size: Size, colourAt: (x: number, y: number) => readonly number[]): Picture {
  const rgba = new Uint8Array(4 * size.width * size.height);
  for (let y = 0, i = 0; y < size.height; y++)
    for (let x = 0; x < size.width; x++, i += 4) rgba.set(colourAt(x, y), i);
  return pictureFromRgba({ width: size.width, height: size.height }, rgba);
}

const SQUARES = [
  [58, 60, 66],
  [80, 83, 90],
];
const HORIZON = 0.72;

/** The usual sign that nothing is there. */
export function chequer(size: Size): Picture {
  return painted(size, (x, y) => SQUARES[((x >> 3) + (y >> 3)) & 1]);
}

/** A sky that pales towards rolling hills. */
function sky(size: Size): Picture {
  return painted(size, (x, y) => {
    const [across, down] = [x / size.width, y / size.height];
    const depth = down - HORIZON - 0.9 * across * (across - 0.45) * (1 - across);
    return depth < 0
      ? [70 + 150 * down, 130 + 110 * down, 215 + 40 * down]
      : [96 - 150 * depth, 160 - 170 * depth, 72 - 90 * depth];
  });
}

/** `own` gives the background that was coded, where it is needed. */
export function backdropOf(backdrop: Backdrop, size: Size, own: () => Picture): Picture {
  switch (backdrop) {
    case 'own':
      return own();
    case 'blurred':
      return mapPlanes(own(), (plane, shift) => meanFilter(meanFilter(plane, 4 >> shift), 4 >> shift));
    case 'sky':
      return sky(size);
    case 'bars':
      return colourBars({ width: size.width, height: size.height });
    case 'green':
      return painted(size, () => [0, 177, 64]);
    case 'chequer':
      return chequer(size);
  }
}
