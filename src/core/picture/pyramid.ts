/** Pyramids of rasters (Burt and Adelson, 1983). Level 0 is the raster itself. */
import type { Flow } from './flow.ts';
import type { Size } from './geometry.ts';
import { blurRaster } from './raster-filters.ts';
import { createRaster, mapFlow, sampleBilinear, weightedSum, type Raster } from './raster.ts';

/** A level whose shorter side is below this holds too little to estimate from. */
const SMALLEST_SIDE = 8;

/** Bilinear. The outer edges of the two rasters coincide. */
export function resampleRaster(raster: Raster, size: Size): Raster {
  const resampled = createRaster(size);
  const [stepX, stepY] = [raster.width / size.width, raster.height / size.height];
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++)
      resampled.data[at++] = sampleBilinear(raster, (x + 0.5) * stepX - 0.5, (y + 0.5) * stepY - 0.5);
  }
  return resampled;
}

/** The same motion at another size: its vectors grow with the picture. */
export function resizeFlow(flow: Flow, size: Size): Flow {
  const growth = [size.width / flow.width, size.height / flow.height];
  return mapFlow(flow, (component, axis) => weightedSum([resampleRaster(component, size)], [growth[axis]]));
}

/** Up to `levels` rasters, each `ratio` times the size of the one before. */
export function gaussianPyramid(raster: Raster, levels: number, ratio = 0.5): Raster[] {
  const pyramid = [raster];
  while (pyramid.length < levels) {
    const scale = ratio ** pyramid.length;
    const size = { width: Math.round(raster.width * scale), height: Math.round(raster.height * scale) };
    if (Math.min(size.width, size.height) < SMALLEST_SIDE) break;
    pyramid.push(
      resampleRaster(blurRaster(pyramid[pyramid.length - 1], 0.5 * Math.sqrt(1 / ratio ** 2 - 1)), size),
    );
  }
  return pyramid;
}

/** What each level adds to the enlarged next one. The last level stays as it is, so nothing is lost. */
export function laplacianPyramid(raster: Raster, levels: number): Raster[] {
  return gaussianPyramid(raster, levels).map((level, index, pyramid) =>
    index + 1 < pyramid.length
      ? weightedSum([level, resampleRaster(pyramid[index + 1], level)], [1, -1])
      : level,
  );
}
