/** Dense motion, and the prediction of one picture from another through it. */
import { clamp, type Size } from './geometry.ts';
import type { Mask } from './mask.ts';
import { mapPlanes, type Picture, type Plane } from './picture.ts';

/** For every pixel, the offset in pixels to its match in another picture. NaN means unknown. */
export interface Flow extends Size {
  readonly dx: Float32Array;
  readonly dy: Float32Array;
}

export function createFlow({ width, height }: Size): Flow {
  return { width, height, dx: new Float32Array(width * height), dy: new Float32Array(width * height) };
}

/** Positions are rounded to sixteenths of a sample, so that every engine computes the same picture. */
const FRACTION_BITS = 4;
const ONE = 1 << FRACTION_BITS;

/**
 * Fetches each pixel from where `flow` points in `reference`, by bilinear interpolation. Pixels outside
 * `within` stay as they are in `reference`. A chroma sample follows the top left luma pixel that it covers.
 */
export function warpPicture(reference: Picture, flow: Flow, within?: Mask): Picture {
  return mapPlanes(reference, (plane, shift) => warpPlane(plane, shift, flow, within?.data));
}

function warpPlane(plane: Plane, shift: number, flow: Flow, within: Uint8Array | undefined): Plane {
  const { width, height, data } = plane;
  const warped = data.slice();
  const scale = ONE >> shift;
  for (let y = 0; y < height; y++) {
    const lumaRow = (y << shift) * flow.width;
    for (let x = 0; x < width; x++) {
      const luma = lumaRow + (x << shift);
      if (within && !within[luma]) continue;
      const fromX = clamp(x * ONE + Math.floor(flow.dx[luma] * scale + 0.5), 0, (width - 1) * ONE) | 0;
      const fromY = clamp(y * ONE + Math.floor(flow.dy[luma] * scale + 0.5), 0, (height - 1) * ONE) | 0;
      const fractionX = fromX & (ONE - 1);
      const fractionY = fromY & (ONE - 1);
      const at = (fromY >> FRACTION_BITS) * width + (fromX >> FRACTION_BITS);
      const right = fractionX ? 1 : 0;
      const below = fractionY ? at + width : at;
      const top = data[at] * (ONE - fractionX) + data[at + right] * fractionX;
      const bottom = data[below] * (ONE - fractionX) + data[below + right] * fractionX;
      warped[y * width + x] =
        (top * (ONE - fractionY) + bottom * fractionY + (ONE * ONE) / 2) >> (2 * FRACTION_BITS);
    }
  }
  return { width, height, data: warped };
}
