/** Moves 8×8 blocks between planes and the transform. Only the pixels of a shape are touched. */
import type { Mask } from '../../picture/mask.ts';
import { chromaSize, createPlane, type Plane } from '../../picture/picture.ts';
import { BLOCK_AREA } from '../../transform/dct.ts';
import type { BlockShape } from '../../transform/shape-adaptive-dct.ts';

/** Fills `block` with `source − prediction` from the sample at `corner` on, and gives the sum of its squares. */
export function takeResidual(
  { data, width }: Plane,
  { data: predicted }: Plane,
  corner: number,
  { inside }: BlockShape,
  block: Int16Array,
): number {
  let energy = 0;
  for (let i = 0; i < BLOCK_AREA; i++) {
    const at = corner + (i >> 3) * width + (i & 7);
    const difference = inside[i] ? data[at] - predicted[at] : 0;
    block[i] = difference;
    energy += difference * difference;
  }
  return energy;
}

export function addResidual(
  { data, width }: Plane,
  corner: number,
  { inside }: BlockShape,
  block: Int16Array,
): void {
  for (let i = 0; i < BLOCK_AREA; i++) {
    if (!inside[i]) continue;
    const at = corner + (i >> 3) * width + (i & 7);
    const sample = data[at] + block[i];
    data[at] = sample < 0 ? 0 : sample > 255 ? 255 : sample;
  }
}

/** A chroma sample belongs to an object if any of its four pixels does. */
export function chromaMask(mask: Mask): Mask {
  const half = createPlane(chromaSize(mask));
  for (let y = 0, i = 0; y < mask.height; y++) {
    for (let x = 0, row = (y >> 1) * half.width; x < mask.width; x++, i++)
      half.data[row + (x >> 1)] |= mask.data[i];
  }
  return half;
}
