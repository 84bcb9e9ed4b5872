/** Dense motion, and the prediction of one picture from another through it. */
import { heap, kernels } from '../kernels/kernels.ts';
import type { Size } from './geometry.ts';
import type { Mask } from './mask.ts';
import { mapPlanes, type Picture } from './picture.ts';

/** For every pixel, the offset in pixels to its match in another picture. NaN means unknown. */
export interface Flow extends Size {
  readonly dx: Float32Array;
  readonly dy: Float32Array;
}

export function createFlow({ width, height }: Size): Flow {
  return { width, height, dx: new Float32Array(width * height), dy: new Float32Array(width * height) };
}

/**
 * Fetches each pixel from where `flow` points in `reference`, by bilinear interpolation at a sixteenth of a
 * sample. Pixels outside `within` stay as they are in `reference`.
 */
export function warpPicture(reference: Picture, flow: Flow, within?: Mask): Picture {
  return heap.scope(() => {
    const [dx, dy] = [flow.dx, flow.dy].map((component) => heap.store(component));
    if (within)
      for (const address of [dx, dy]) zeroOutside(heap.int32(address, within.data.length), within.data);
    return mapPlanes(reference, ({ width, height, data }, shift) => {
      const warped = heap.allocate(data.length);
      kernels.warp(heap.store(data), width, height, dx, dy, flow.width, shift, warped);
      return { width, height, data: heap.bytes.slice(warped, warped + data.length) };
    });
  });
}

/** A float whose bits are all zero is 0. */
function zeroOutside(floatBits: Int32Array, mask: Uint8Array): void {
  for (let i = 0; i < mask.length; i++) floatBits[i] &= -mask[i];
}
