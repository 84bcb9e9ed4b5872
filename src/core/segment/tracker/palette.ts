/** The colours of an object as it was marked. They never change, so errors cannot creep into them. */
import type { Mask } from '../../picture/mask.ts';
import type { Colours } from '../channels.ts';

/** The share of the pixels in each cell of colour space, smoothed over neighbouring cells. */
export type Palette = Float32Array;

/** 16 cells of luma, and 64 each of U and V. */
const STRIDES = [1 << 12, 1 << 6, 1];
const CELLS = 1 << 16;

export function cellOf(colours: Colours, pixel: number): number {
  return (
    ((colours[0].data[pixel] >> 4) << 12) |
    ((colours[1].data[pixel] >> 2) << 6) |
    (colours[2].data[pixel] >> 2)
  );
}

/** Of the pixels at which the mask is `side`. */
export function paletteOf(colours: Colours, { data }: Mask, side: 0 | 1): Palette {
  let shares = new Float32Array(CELLS);
  let count = 0;
  for (let i = 0; i < data.length; i++) {
    if (data[i] !== side) continue;
    shares[cellOf(colours, i)]++;
    count++;
  }
  for (const stride of STRIDES) {
    const smoothed = new Float32Array(CELLS);
    const scale = stride === 1 ? 1 / (4 * (count || 1)) : 1 / 4;
    for (let cell = 0; cell < CELLS; cell++)
      smoothed[cell] =
        scale *
        (2 * shares[cell] + shares[(cell + stride) & (CELLS - 1)] + shares[(cell - stride) & (CELLS - 1)]);
    shares = smoothed;
  }
  return shares;
}
