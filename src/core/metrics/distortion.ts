import { heap, kernels } from '../kernels/kernels.ts';
import type { Picture, Plane } from '../picture/picture.ts';
import { psnrOf } from './psnr.ts';

export function meanSquaredError(a: Plane, b: Plane): number {
  const count = a.data.length;
  return heap.scope(() => kernels.squaredError(heap.store(a.data), heap.store(b.data), count)) / count;
}

export function lumaPsnr(a: Picture, b: Picture): number {
  return psnrOf(meanSquaredError(a.y, b.y));
}
