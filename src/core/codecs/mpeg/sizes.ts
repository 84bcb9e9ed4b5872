import type { Size } from '../../picture/geometry.ts';

/** A width has 12 bits, and slices have start codes for 175 rows. */
export const LARGEST_SIZE: Size = { width: 4095, height: 2800 };

export function nearestMpegSize({ width, height }: Size): Size {
  const scale = Math.min(1, LARGEST_SIZE.width / width, LARGEST_SIZE.height / height);
  return { width: Math.max(1, Math.round(scale * width)), height: Math.max(1, Math.round(scale * height)) };
}
