/** Counts, sizes and frame rates as people write them. */
import { InputError } from '../core/input-error.ts';
import { checkSize, frameRateOf, type FrameRate } from '../core/picture/clip.ts';
import type { Rect, Size } from '../core/picture/geometry.ts';

export const NAMED_SIZES: ReadonlyMap<string, Size> = new Map([
  ['sqcif', { width: 128, height: 96 }],
  ['qcif', { width: 176, height: 144 }],
  ['cif', { width: 352, height: 288 }],
  ['4cif', { width: 704, height: 576 }],
]);

export function parseWholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InputError(`"${text}" is not a whole number from 0 up`);
  return Number(text);
}

/** `qcif`, `cif` or `352x288`. */
export function parseSize(text: string): Size {
  const named = NAMED_SIZES.get(text.trim().toLowerCase());
  if (named) return named;
  const match = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text);
  if (!match)
    throw new InputError(`"${text}" is not a size; write qcif, cif, or width and height as in 320x240`);
  const size = { width: Number(match[1]), height: Number(match[2]) };
  checkSize(size, `"${text}"`);
  return size;
}

/** `320x240+16+8`: a size, and the left and top edges. */
export function parseCrop(text: string): Rect {
  const match = /^([^+]+)\+(\d+)\+(\d+)$/.exec(text.trim());
  if (!match)
    throw new InputError(`"${text}" is not a crop; write its size, left and top as in 320x240+16+8`);
  return { ...parseSize(match[1]), x: Number(match[2]), y: Number(match[3]) };
}

/** `25`, `12.5` or `30000/1001`. 23.976, 29.97 and 59.94 stand for their exact television rates. */
export function parseFrameRate(text: string): FrameRate {
  const fraction = /^(\d{1,9})[/:](\d{1,9})$/.exec(text.trim());
  const [numerator, denominator] = fraction
    ? [Number(fraction[1]), Number(fraction[2])]
    : [Math.round(1000 * Number(text)), 1000];
  if (!(numerator > 0 && denominator > 0 && numerator / denominator <= 1000)) {
    throw new InputError(
      `"${text}" is not a frame rate; write a number up to 1000, or a fraction as in 30000/1001`,
    );
  }
  if (!fraction && [23976, 23980, 29970, 59940].includes(numerator))
    return frameRateOf(1000 * Math.round(numerator / 1000), 1001);
  return frameRateOf(numerator, denominator);
}
