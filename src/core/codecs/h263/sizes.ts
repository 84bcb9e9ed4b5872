/** The picture sizes that H.263 can carry. */
import { clamp, type Size } from '../../picture/geometry.ts';
import { nearestOf, sameSize } from '../hybrid/sizes.ts';
import { EXTENDED_ANNEXES } from './annexes.ts';

/** Sub-QCIF, QCIF, CIF, 4CIF and 16CIF: the source formats 1 to 5 (Table 1). */
export const STANDARD_SIZES: readonly Size[] = [
  { width: 128, height: 96 },
  { width: 176, height: 144 },
  { width: 352, height: 288 },
  { width: 704, height: 576 },
  { width: 1408, height: 1152 },
];

/** Custom sizes come in steps of 4 up to this (5.1.5). */
export const LARGEST_SIZE: Size = { width: 2048, height: 1152 };
export const SIZE_STEP = 4;

export function isStandardSize(size: Size): boolean {
  return STANDARD_SIZES.some((standard) => sameSize(standard, size));
}

/** A custom size needs the extended header, which has no room for Annex G, nor for D together with E (5.1.4.6). */
export function needsPlainHeader(letters: string): boolean {
  return letters.includes('G') || (letters.includes('D') && letters.includes('E'));
}

export function nearestH263Size(size: Size, letters: string): Size {
  if (needsPlainHeader(letters) && !EXTENDED_ANNEXES.test(letters)) return nearestOf(STANDARD_SIZES, size);
  const scale = Math.min(1, LARGEST_SIZE.width / size.width, LARGEST_SIZE.height / size.height);
  const fit = (side: number, largest: number): number =>
    clamp(SIZE_STEP * Math.round((scale * side) / SIZE_STEP), SIZE_STEP, largest);
  return { width: fit(size.width, LARGEST_SIZE.width), height: fit(size.height, LARGEST_SIZE.height) };
}
