/** Xia and Shi's five attributes of a pixel, which should all stay the same as it moves. */
import { BINOMIAL_3, CENTRAL_DIFFERENCE, filterRaster } from '../../picture/raster-filters.ts';
import { createRaster, padRaster, type Raster } from '../../picture/raster.ts';

export interface PixelAttributes {
  readonly intensity: Raster;
  /** Sobel's operator, scaled to levels per pixel. */
  readonly horizontalEdges: Raster;
  readonly verticalEdges: Raster;
  /** The root of the co-occurrence contrast of the 3×3 window, so that it too is in levels. */
  readonly contrast: Raster;
  /** Of the grey levels in the 3×3 window, in bits. */
  readonly entropy: Raster;
}

/** What one of nine samples adds to the entropy if its level occurs n times. */
const SURPRISE = Float64Array.from({ length: 10 }, (_, n) => (n === 0 ? 0 : -Math.log2(n / 9) / 9));

export function pixelAttributes(intensity: Raster): PixelAttributes {
  const { data, width: stride } = padRaster(intensity, 1);
  const [contrast, entropy] = [createRaster(intensity), createRaster(intensity)];
  const levels = new Uint8Array(9);
  const counts = new Uint8Array(256);
  for (let y = 0, i = 0; y < intensity.height; y++) {
    for (let x = 0; x < intensity.width; x++, i++) {
      let squares = 0;
      for (let row = 0, at = y * stride + x; row < 3; row++, at += stride) {
        squares += (data[at] - data[at + 1]) ** 2 + (data[at + 1] - data[at + 2]) ** 2;
        for (let column = 0; column < 3; column++) levels[3 * row + column] = data[at + column] + 0.5;
      }
      contrast.data[i] = Math.sqrt(squares / 6);
      for (let k = 0; k < 9; k++) counts[levels[k]]++;
      for (let k = 0; k < 9; k++) entropy.data[i] += SURPRISE[counts[levels[k]]];
      for (let k = 0; k < 9; k++) counts[levels[k]] = 0;
    }
  }
  return {
    intensity,
    horizontalEdges: filterRaster(intensity, BINOMIAL_3, CENTRAL_DIFFERENCE),
    verticalEdges: filterRaster(intensity, CENTRAL_DIFFERENCE, BINOMIAL_3),
    contrast,
    entropy,
  };
}
