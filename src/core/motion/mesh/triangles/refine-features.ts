/** The mesh refinement in the motion stage of Hu's contour tracker (section 3.3.2.1). */
import { heap } from '../../../kernels/kernels.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Plane } from '../../../picture/picture.ts';
import { rasterOf } from '../../../picture/raster.ts';
import type { Feature } from '../../../segment/tracker/features.ts';
import { MeshMatcher, targetOf } from '../matcher.ts';
import { inSteps } from '../vector-coding.ts';
import { coverObject, flowThrough } from './cover.ts';
import { starsOf, sweepNodes } from './sweep.ts';
import { triangulate } from './triangulate.ts';

const PRECISION = 1 / 16;
const KNEE = 6;
/** The SAD that a feature must save to stray one pixel from where it was tracked to. It grows with the square of the distance. */
const STIFFNESS = 40;

/** Joins the features of an object in `previous` to a mesh, and moves their ends to where that mesh matches `current` best. */
export function refineByMesh(
  previous: Plane,
  current: Plane,
  object: Mask,
  features: readonly Feature[],
): Feature[] {
  const nodes = features.map(({ from }) => from);
  const tracked = features.map(({ from, to }) => inSteps({ x: to.x - from.x, y: to.y - from.y }, PRECISION));
  const vectors = [...tracked];
  // Features name pixels, whose centres lie half a pixel from the corners that a mesh is measured from.
  const centres = nodes.map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }));
  const cover = coverObject(object, centres, triangulate(nodes).triangles);
  heap.scope(() => {
    const matcher = new MeshMatcher(targetOf(rasterOf(previous), object, KNEE), rasterOf(current));
    matcher.restart(flowThrough(cover, vectors, PRECISION));
    sweepNodes(
      matcher,
      centres,
      starsOf(cover, nodes.length),
      vectors,
      { lambda: STIFFNESS * PRECISION * PRECISION, precision: PRECISION },
      (node) => ({
        cheapest: tracked[node],
        bits: (x, y) => (x - tracked[node].x) ** 2 + (y - tracked[node].y) ** 2,
        guesses: [],
      }),
    );
  });
  return features.map(({ from, reliability }, node) => ({
    from,
    to: { x: from.x + PRECISION * vectors[node].x, y: from.y + PRECISION * vectors[node].y },
    reliability,
  }));
}
