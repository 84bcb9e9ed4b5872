/** Conversion between R'G'B' and limited-range Y'CbCr by the matrix of ITU-R BT.601. */
import type { Size } from './geometry.ts';
import { createPicture, type Picture } from './picture.ts';

/** `rgba` has four bytes per pixel; alpha is ignored. Chroma is the mean of the pixels that it covers. */
export function pictureFromRgba(size: Size, rgba: ArrayLike<number>): Picture {
  const { width, height } = size;
  const picture = createPicture(size);
  for (let i = 0; i < width * height; i++) {
    picture.y.data[i] =
      16.5 + 0.256788 * rgba[4 * i] + 0.504129 * rgba[4 * i + 1] + 0.097906 * rgba[4 * i + 2];
  }
  for (let y = 0, i = 0; y < height; y += 2) {
    const below = y + 1 < height ? 4 * width : 0;
    for (let x = 0; x < width; x += 2, i++) {
      const right = x + 1 < width ? 4 : 0;
      const mean = (at: number): number =>
        (rgba[at] + rgba[at + right] + rgba[at + below] + rgba[at + below + right]) / 4;
      const first = 4 * (y * width + x);
      const red = mean(first);
      const green = mean(first + 1);
      const blue = mean(first + 2);
      picture.u.data[i] = 128.5 - 0.148223 * red - 0.290993 * green + 0.439216 * blue;
      picture.v.data[i] = 128.5 + 0.439216 * red - 0.367788 * green - 0.071427 * blue;
    }
  }
  return picture;
}

/** Chroma is repeated, not interpolated, so that what is shown is what was coded. */
export function rgbaFromPicture({ width, height, y, u, v }: Picture): Uint8ClampedArray<ArrayBuffer> {
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let row = 0, i = 0; row < height; row++) {
    const chromaRow = (row >> 1) * u.width;
    for (let column = 0; column < width; column++, i++) {
      const luma = 1.164384 * (y.data[i] - 16);
      const cb = u.data[chromaRow + (column >> 1)] - 128;
      const cr = v.data[chromaRow + (column >> 1)] - 128;
      rgba[4 * i] = luma + 1.596027 * cr;
      rgba[4 * i + 1] = luma - 0.391762 * cb - 0.812968 * cr;
      rgba[4 * i + 2] = luma + 2.017232 * cb;
      rgba[4 * i + 3] = 255;
    }
  }
  return rgba;
}
