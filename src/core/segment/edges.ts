/** Canny's edge detector, with a low threshold so that weak edges count, and without short edges. */
import type { Mask } from '../picture/mask.ts';
import { createPlane, type Plane } from '../picture/picture.ts';
import { blurRaster, CENTRAL_DIFFERENCE, gradientOf } from '../picture/raster-filters.ts';
import { rasterOf } from '../picture/raster.ts';

/** In levels per pixel: all of an edge must be above the first, and some of it above the second. */
const [WEAK, STRONG] = [1.5, 4];
const SHORTEST_EDGE = 8;
const TAN_22_5 = 0.414;

/** The gradient's length where it peaks across the edge, and zero elsewhere and at the picture's rim. */
function ridgesOf(luma: Plane): Float32Array {
  const { width, height } = luma;
  const { x: across, y: down } = gradientOf(blurRaster(rasterOf(luma), 1), CENTRAL_DIFFERENCE);
  const lengths = new Float32Array(luma.data.length);
  for (let i = 0; i < lengths.length; i++) lengths[i] = Math.sqrt(across.data[i] ** 2 + down.data[i] ** 2);
  const ridges = new Float32Array(lengths.length);
  for (let y = 1; y + 1 < height; y++) {
    for (let i = y * width + 1; i + 1 < (y + 1) * width; i++) {
      const dx = across.data[i];
      const dy = down.data[i];
      const step =
        (Math.abs(dx) > TAN_22_5 * Math.abs(dy) ? Math.sign(dx) : 0) +
        (Math.abs(dy) > TAN_22_5 * Math.abs(dx) ? Math.sign(dy) * width : 0);
      if (lengths[i] > WEAK && lengths[i] > lengths[i + step] && lengths[i] >= lengths[i - step])
        ridges[i] = lengths[i];
    }
  }
  return ridges;
}

export function cannyEdges(luma: Plane): Mask {
  const { width } = luma;
  const ridges = ridgesOf(luma);
  const edges = createPlane(luma);
  const neighbours = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  for (let seed = 0; seed < ridges.length; seed++) {
    if (ridges[seed] <= STRONG) continue;
    const edge = [seed];
    ridges[seed] = 0;
    for (const pixel of edge) {
      for (const step of neighbours) {
        if (ridges[pixel + step] > 0) edge.push(pixel + step);
        ridges[pixel + step] = 0;
      }
    }
    if (edge.length >= SHORTEST_EDGE) for (const pixel of edge) edges.data[pixel] = 1;
  }
  return edges;
}
