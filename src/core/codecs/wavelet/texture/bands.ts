/** Subbands as the bit-plane coders see them: whole magnitudes and signs, cropped to the object's bounding box. */
import type { Rect, Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Raster } from '../../../picture/raster.ts';
import type { Subband, WaveletShape } from '../../../transform/wavelet.ts';

/** The `peak` of a cell that holds nothing of the object. */
export const TRANSPARENT = -1;
export const MAX_PLANES = 30;

/** A grid of coefficients or of sets, with an empty border so that every cell has eight neighbours. */
export interface Cells extends Size {
  readonly stride: number;
  /** The bits in each cell's largest magnitude, so it is significant in the planes below. A decoder has 0. */
  readonly peak: Int8Array;
  /** 1 once the stream has said so. */
  readonly significant: Uint8Array;
}

/** Its rectangle is where it lies among the coefficients of its plane. */
export interface Band extends Cells, Rect {
  readonly subband: Subband;
  /** The same orientation, one level coarser. */
  readonly parent?: Band;
  /** Whose bits its decisions count as: a frame, or an object. */
  readonly owner: number;
  /** Magnitudes per unit of coefficient. An error of 1 in a magnitude weighs the same in every band. */
  readonly scale: number;
  /** An encoder has these from the start, and a decoder fills them in. */
  readonly magnitude: Int32Array;
  readonly sign: Int8Array;
  /** The last plane that was sent of each significant coefficient. */
  readonly lowest: Uint8Array;
}

export function createCells({ width, height }: Size): Cells {
  const count = (width + 2) * (height + 2);
  const peak = new Int8Array(count).fill(TRANSPARENT);
  return { width, height, stride: width + 2, peak, significant: new Uint8Array(count) };
}

export function cellIndex({ stride }: Cells, x: number, y: number): number {
  return (y + 1) * stride + x + 1;
}

function boundsWithin({ data, width }: Mask, area: Rect): Rect {
  let [left, top, right, bottom] = [area.x + area.width, -1, -1, -1];
  for (let y = area.y; y < area.y + area.height; y++) {
    let [first, last] = [area.x, area.x + area.width - 1];
    while (first <= last && !data[y * width + first]) first++;
    if (first > last) continue;
    while (!data[y * width + last]) last--;
    if (top < 0) top = y;
    left = Math.min(left, first);
    right = Math.max(right, last);
    bottom = y;
  }
  return top < 0
    ? { x: area.x, y: area.y, width: 0, height: 0 }
    : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** The bands of one object in one plane, from coarse to fine, with nothing known of them yet. */
export function createBands(
  shape: WaveletShape,
  subbands: readonly Subband[],
  scale: number,
  owner: number,
): Band[] {
  const bands: Band[] = [];
  for (const subband of subbands) {
    const bounds = boundsWithin(shape.inside, subband);
    const { width, height, stride, peak, significant } = createCells(bounds);
    for (let y = 0; y < height; y++) {
      const row = (bounds.y + y) * shape.width + bounds.x;
      for (let x = 0, at = (y + 1) * stride + 1; x < width; x++)
        peak[at + x] = shape.inside.data[row + x] - 1;
    }
    bands.push({
      x: bounds.x,
      y: bounds.y,
      width,
      height,
      stride,
      peak,
      significant,
      subband,
      parent: bands.findLast((coarser) => coarser.subband.orientation === subband.orientation),
      owner,
      scale: scale * subband.gain,
      magnitude: new Int32Array(peak.length),
      sign: new Int8Array(peak.length),
      lowest: new Uint8Array(peak.length),
    });
  }
  return bands;
}

/** Gives an encoder's band its coefficients. */
export function quantiseBand(band: Band, { data, width }: Raster): void {
  const { peak, magnitude, sign, scale } = band;
  for (let y = 0; y < band.height; y++) {
    const row = (band.y + y) * width + band.x;
    for (let x = 0, at = cellIndex(band, 0, y); x < band.width; x++, at++) {
      if (peak[at] === TRANSPARENT) continue;
      magnitude[at] = Math.min(Math.abs(data[row + x]) * scale, (1 << MAX_PLANES) - 1);
      sign[at] = data[row + x] < 0 ? -1 : 1;
      peak[at] = 32 - Math.clz32(magnitude[at]);
    }
  }
}

/** Where in its interval a magnitude is put. Small ones are likelier, above all in the first interval. */
const FIRST_OFFSET = 0.4;
const LATER_OFFSET = 0.47;

/** What a decoder makes of a significant magnitude whose bits it has down to `plane`. */
export function estimateOf(magnitude: number, plane: number): number {
  const steps = magnitude >> plane;
  return (steps + (steps === 1 ? FIRST_OFFSET : LATER_OFFSET)) * (1 << plane);
}

/** Puts what has been sent of a band into its place among the coefficients. */
export function restoreBand(band: Band, { data, width }: Raster): void {
  const { significant, magnitude, sign, lowest, scale } = band;
  for (let y = 0; y < band.height; y++) {
    const row = (band.y + y) * width + band.x;
    for (let x = 0, at = cellIndex(band, 0, y); x < band.width; x++, at++)
      if (significant[at]) data[row + x] = (sign[at] * estimateOf(magnitude[at], lowest[at])) / scale;
  }
}
