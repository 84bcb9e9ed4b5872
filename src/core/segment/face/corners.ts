/** The four corners of an eye or a mouth, by scanning out from its centre (Hu, section 4.3.1.4). */
import type { Point } from '../../picture/geometry.ts';
import { sampleBilinear, type Raster } from '../../picture/raster.ts';
import { offsetOn, placeOn, type Triple } from './triple.ts';

export type Corners = Readonly<Record<'Left' | 'Right' | 'Top' | 'Bottom', Point>>;

/** In eye distances. */
const SCAN_STEP = 0.02;
/** A feature ends where its map falls to this share of the value at its centre. */
const END_OF_FEATURE = 0.25;

/** A peak may be one lip only. The centre of gravity of the map around it lies between the two. */
export function centreOf(face: Triple, peak: Point, map: Raster, reach: number): Point {
  const { right, down } = offsetOn(face, peak);
  let [sumX, sumY, total] = [0, 0, 0];
  for (let along = -reach; along <= reach; along += 2 * SCAN_STEP) {
    for (let across = -reach; across <= reach; across += 2 * SCAN_STEP) {
      const { x, y } = placeOn(face, right + across, down + along);
      const weight = Math.max(0, sampleBilinear(map, x, y)) ** 2;
      [sumX, sumY, total] = [sumX + weight * x, sumY + weight * y, total + weight];
    }
  }
  return total > 0 ? { x: sumX / total, y: sumY / total } : peak;
}

/** `reach` is how far the feature can extend to the side, in eye distances. It can be half as high. */
export function cornersOf(face: Triple, centre: Point, map: Raster, reach: number): Corners {
  const { right, down } = offsetOn(face, centre);
  const level = END_OF_FEATURE * sampleBilinear(map, centre.x, centre.y);
  const scan = (across: number, along: number): Point => {
    for (let distance = SCAN_STEP; ; distance += SCAN_STEP) {
      const point = placeOn(face, right + across * distance, down + along * distance);
      if (distance >= reach || sampleBilinear(map, point.x, point.y) < level) return point;
    }
  };
  return { Left: scan(-1, 0), Right: scan(1, 0), Top: scan(0, -0.5), Bottom: scan(0, 0.5) };
}
