/** High-definition video weighs red, green and blue differently from the lab, which follows BT.601. */
import { clamp } from '../../core/picture/geometry.ts';
import { copyPicture, type Picture } from '../../core/picture/picture.ts';

/** The shares of red and of blue in luma. */
export interface Matrix {
  readonly name: string;
  readonly red: number;
  readonly blue: number;
}

export const BT_601: Matrix = { name: 'BT.601', red: 0.299, blue: 0.114 };
export const BT_709: Matrix = { name: 'BT.709', red: 0.2126, blue: 0.0722 };
const BT_2020: Matrix = { name: 'BT.2020', red: 0.2627, blue: 0.0593 };

/** By the tag that ffmpeg or WebCodecs gives. Undefined where nothing is to be converted. */
export function matrixOfTag(tag: string | null | undefined): Matrix | undefined {
  return tag === 'bt709' ? BT_709 : tag?.startsWith('bt2020') ? BT_2020 : undefined;
}

/** What one level of chroma adds to the new Y, U and V. Grey is grey in every matrix, so luma adds only to luma. */
function effectOf(cb: number, cr: number, { red, blue }: Matrix, to: Matrix): number[] {
  const redExcess = 2 * (1 - red) * cr;
  const blueExcess = 2 * (1 - blue) * cb;
  const greenExcess = -(red * redExcess + blue * blueExcess) / (1 - red - blue);
  const luma = to.red * redExcess + (1 - to.red - to.blue) * greenExcess + to.blue * blueExcess;
  return [
    (luma * 219) / 224,
    (blueExcess - luma) / (2 * (1 - to.blue)),
    (redExcess - luma) / (2 * (1 - to.red)),
  ];
}

export function convertMatrix(picture: Picture, from: Matrix, to: Matrix): Picture {
  const [yPerU, uPerU, vPerU] = effectOf(1, 0, from, to);
  const [yPerV, uPerV, vPerV] = effectOf(0, 1, from, to);
  const converted = copyPicture(picture);
  const { width, height, y, u, v } = converted;
  const lumaChange = new Int8Array(u.data.length);
  for (let i = 0; i < u.data.length; i++) {
    const cb = u.data[i] - 128;
    const cr = v.data[i] - 128;
    lumaChange[i] = Math.round(yPerU * cb + yPerV * cr);
    u.data[i] = clamp(128.5 + uPerU * cb + uPerV * cr, 0, 255);
    v.data[i] = clamp(128.5 + vPerU * cb + vPerV * cr, 0, 255);
  }
  for (let row = 0, i = 0; row < height; row++) {
    const chromaRow = (row >> 1) * u.width;
    for (let x = 0; x < width; x++, i++)
      y.data[i] = clamp(y.data[i] + lumaChange[chromaRow + (x >> 1)], 0, 255);
  }
  return converted;
}
