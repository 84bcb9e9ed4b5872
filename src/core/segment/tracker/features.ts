/** Features inside an object, tracked forward and back (Hu, section 3.3.2.1). */
import { eigenvalues, matrixAt } from '../../motion/symmetric.ts';
import type { Flow } from '../../picture/flow.ts';
import { cellAt, gridOver, type Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Plane } from '../../picture/picture.ts';
import { BINOMIAL_5, CENTRAL_DIFFERENCE, filterRaster, gradientOf } from '../../picture/raster-filters.ts';
import { componentsOf, product, rasterOf, sampleBilinear } from '../../picture/raster.ts';
import { erode } from '../../shape/morphology.ts';

export interface Feature {
  readonly from: Point;
  readonly to: Point;
  /** From 0 to 1 (equation 3.3). */
  readonly reliability: number;
}

/** The side of the cells that get one feature each. */
export const FEATURE_SPACING = 5;
/** Points near the border see the background move too, so they count this little, and are taken only where the object is thin. */
const BORDER_WEIGHT = 1e-4;

/** In each cell, the point of the object whose structure tensor has the greatest lesser eigenvalue (Shi and Tomasi). */
export function selectFeatures(luma: Plane, object: Mask): Point[] {
  const { x: across, y: down } = gradientOf(rasterOf(luma), CENTRAL_DIFFERENCE);
  const [xx, xy, yy] = [product(across, across), product(across, down), product(down, down)].map(
    (each) => filterRaster(each, BINOMIAL_5).data,
  );
  const core = erode(object, 2).data;
  const grid = gridOver(luma, FEATURE_SPACING);
  const best = new Map<number, { point: Point; strength: number }>();
  for (let i = 0; i < core.length; i++) {
    if (!object.data[i]) continue;
    const point = { x: i % luma.width, y: Math.floor(i / luma.width) };
    const strength = eigenvalues(matrixAt({ xx, xy, yy }, i)).least * (core[i] ? 1 : BORDER_WEIGHT);
    const cell = cellAt(grid, point);
    if (strength > (best.get(cell)?.strength ?? -Infinity)) best.set(cell, { point, strength });
  }
  return [...best.values()].map(({ point }) => point);
}

function follow({ x, y }: Point, flow: Flow): Point {
  const [dx, dy] = componentsOf(flow);
  return { x: x + sampleBilinear(dx, x, y), y: y + sampleBilinear(dy, x, y) };
}

/** `sigma` is the error of the round trip, in pixels, that is still fairly reliable. */
export function trackFeatures(
  points: readonly Point[],
  forward: Flow,
  backward: Flow,
  sigma: number,
): Feature[] {
  return points.map((from) => {
    const to = follow(from, forward);
    const back = follow(to, backward);
    return {
      from,
      to,
      reliability: Math.exp(-((back.x - from.x) ** 2 + (back.y - from.y) ** 2) / (2 * sigma * sigma)),
    };
  });
}
