/** Shape approximation (Mulroy, section 2.4.2.4). */
import type { Flow } from '../../picture/flow.ts';
import { clamp, type Point, type Size } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { fillPolygons, traceOutlines } from '../../shape/contour.ts';
import { approximateOutline, type Tolerance, type Vertex } from '../../shape/polygon.ts';

/** Polygons as they are sent, and the pixels that they cover. */
export interface Shapes {
  readonly polygons: readonly (readonly Vertex[])[];
  readonly mask: Mask;
}

export function shapesOf(polygons: Shapes['polygons'], size: Size): Shapes {
  return { polygons, mask: fillPolygons(polygons, size) };
}

export function approximateShapes(mask: Mask, tolerance: Tolerance, predicted?: readonly Point[]): Shapes {
  const polygons = traceOutlines(mask).map((outline) => approximateOutline(outline, tolerance, predicted));
  return shapesOf(
    polygons.filter((polygon) => polygon.length >= 3),
    mask,
  );
}

/** Moves the last frame's vertices with their object. Vectors point back in time, so they are subtracted. */
export function predictVertices(vertices: readonly Point[], { width, height, dx, dy }: Flow): Point[] {
  return vertices.map(({ x, y }) => {
    const at = Math.min(y, height - 1) * width + Math.min(x, width - 1);
    // An object that the picture's border cuts off still ends at that border.
    return {
      x: x % width === 0 ? x : clamp(Math.round(x - dx[at]), 0, width) | 0,
      y: y % height === 0 ? y : clamp(Math.round(y - dy[at]), 0, height) | 0,
    };
  });
}
