import type { Point, Size } from './geometry.ts';
import { copyPlane, type Plane } from './picture.ts';

/** A plane that is 1 inside a region and 0 outside. */
export type Mask = Plane;

export function fullMask({ width, height }: Size): Mask {
  return { width, height, data: new Uint8Array(width * height).fill(1) };
}

export function areaOf({ data }: Mask): number {
  let area = 0;
  for (let i = 0; i < data.length; i++) area += data[i];
  return area;
}

export function union(a: Mask, { data: b }: Mask): Mask {
  const mask = copyPlane(a);
  const { data } = mask;
  for (let i = 0; i < data.length; i++) data[i] |= b[i];
  return mask;
}

export function intersection(a: Mask, { data: b }: Mask): Mask {
  const mask = copyPlane(a);
  const { data } = mask;
  for (let i = 0; i < data.length; i++) data[i] &= b[i];
  return mask;
}

/** The origin, for an empty mask. */
export function centreOfGravity({ width, height, data }: Mask): Point {
  let [area, sumX, sumY] = [0, 0, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      area += data[i];
      sumX += data[i] * x;
      sumY += data[i] * y;
    }
  }
  return { x: sumX / (area || 1), y: sumY / (area || 1) };
}
