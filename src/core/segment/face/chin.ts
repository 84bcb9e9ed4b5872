/** The chin: two parabolas, and then a snake in gradient vector flow that is held to a likely shape (Hu, section 4.3.2). */
import { LeastSquares } from '../../motion/global/least-squares.ts';
import type { Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import {
  BINOMIAL_3,
  blurRaster,
  CENTRAL_DIFFERENCE,
  filterRaster,
  gradientOf,
  type Gradient,
} from '../../picture/raster-filters.ts';
import { rasterOf, sampleBilinear, weightedSum, type Raster } from '../../picture/raster.ts';
import type { Colours } from '../channels.ts';
import { offsetOn, placeOn, type Triple } from './triple.ts';

export interface Chin {
  readonly template: readonly Point[];
  readonly contour: readonly Point[];
}

/** A chin is its distance from the mouth, in eye distances, every 4° from left to right. */
const ANGLES = Array.from({ length: 46 }, (_, k) => ((4 * k - 90) * Math.PI) / 180);
const SIDE_RANGE = [0.6, 1.1] as const;
const TIP_RANGE = [0.5, 0.9] as const;
const SEARCH_STEPS = 20;

function bestIn([least, most]: readonly [number, number], score: (value: number) => number): number {
  const values = Array.from(
    { length: SEARCH_STEPS + 1 },
    (_, k) => least + ((most - least) * k) / SEARCH_STEPS,
  );
  const scores = values.map(score);
  return values[scores.indexOf(Math.max(...scores))];
}

function pointAt(face: Triple, angle: number, radius: number): Point {
  const { right, down } = offsetOn(face, face.mouth);
  return placeOn(face, right + radius * Math.sin(angle), down + radius * Math.cos(angle));
}

function steepness({ x: across, y: down }: Gradient, { x, y }: Point): number {
  return Math.hypot(sampleBilinear(across, x, y), sampleBilinear(down, x, y));
}

/** Where each ray meets the parabola y = tip·(1 − x²/side²) of its half. */
function parabolas(left: number, right: number, tip: number): number[] {
  return ANGLES.map((angle) => {
    const bend = tip * (Math.sin(angle) / (angle < 0 ? left : right)) ** 2;
    return (2 * tip) / (Math.cos(angle) + Math.sqrt(Math.cos(angle) ** 2 + 4 * bend * tip));
  });
}

/** A gradient of this many levels per pixel counts as much as black against white (equations 4.5 and 4.6). */
const FULL_GRADIENT = 20;

function fitTemplate(face: Triple, [y, u, v]: Colours): number[] {
  const chroma = gradientOf(
    blurRaster(weightedSum([rasterOf(v), rasterOf(u)], [1, -1]), 1),
    CENTRAL_DIFFERENCE,
  );
  const [left, right] = [-1, 1].map((side) =>
    bestIn(SIDE_RANGE, (radius) => steepness(chroma, pointAt(face, (side * Math.PI) / 2, radius))),
  );
  const luma = blurRaster(rasterOf(y), 1);
  const slopes = gradientOf(luma, CENTRAL_DIFFERENCE);
  const energyAt = (point: Point): number =>
    1 - sampleBilinear(luma, point.x, point.y) / 255 + Math.min(1, steepness(slopes, point) / FULL_GRADIENT);
  const tip = bestIn(TIP_RANGE, (depth) =>
    parabolas(left, right, depth).reduce(
      (sum, radius, k) => sum + energyAt(pointAt(face, ANGLES[k], radius)),
      0,
    ),
  );
  return parabolas(left, right, tip);
}

const GVF_ITERATIONS = 20;
const GVF_SMOOTHNESS = 0.02;

/** The edge map's gradient, spread into the flat areas around it (equation 4.11). */
function gradientVectorFlow(edges: Mask): Gradient {
  const pull = gradientOf(blurRaster(rasterOf(edges), 1), CENTRAL_DIFFERENCE);
  const hold = pull.x.data
    .map((dx, i) => dx * dx + pull.y.data[i] ** 2)
    .map((squared) => squared / (squared + GVF_SMOOTHNESS));
  const spread = (component: Raster): Raster => {
    let field = component;
    for (let n = 0; n < GVF_ITERATIONS; n++) {
      field = filterRaster(field, BINOMIAL_3);
      for (let i = 0; i < hold.length; i++) field.data[i] += hold[i] * (component.data[i] - field.data[i]);
    }
    return field;
  };
  return { x: spread(pull.x), y: spread(pull.y) };
}

/** Stand in for Hu's trained modes: the size, and four cosines along the chin, of which the higher are less likely. */
const MODES = 5;

function likelyShape(template: readonly number[], radii: readonly number[]): number[] {
  const modesAt = (k: number): Float64Array =>
    new Float64Array(MODES).map((_, mode) => Math.cos(mode * (ANGLES[k] + Math.PI / 2)));
  const fit = new LeastSquares(MODES);
  radii.forEach((radius, k) => fit.add(modesAt(k), radius - template[k], 1));
  for (let mode = 0; mode < MODES; mode++)
    fit.add(new Float64Array(MODES).fill(1, mode, mode + 1), 0, 1 + mode / 2);
  const { solution } = fit.solve();
  return template.map((radius, k) =>
    modesAt(k).reduce((sum, value, mode) => sum + value * solution[mode], radius),
  );
}

const SNAKE_ITERATIONS = 20;
/** The longest step, in eye distances, and the force that gives about three quarters of it. */
const [SNAKE_STEP, FULL_FORCE] = [0.02, 0.02];

export function findChin(face: Triple, colours: Colours, edges: Mask): Chin {
  const template = fitTemplate(face, colours);
  const force = gradientVectorFlow(edges);
  let radii = template;
  for (let n = 0; n < SNAKE_ITERATIONS; n++) {
    const pushed = radii.map((radius, k) => {
      const { x, y } = pointAt(face, ANGLES[k], radius);
      const [dx, dy] = [x - face.mouth.x, y - face.mouth.y];
      const outwards =
        (sampleBilinear(force.x, x, y) * dx + sampleBilinear(force.y, x, y) * dy) / Math.hypot(dx, dy);
      return radius + SNAKE_STEP * Math.tanh(outwards / FULL_FORCE);
    });
    radii = likelyShape(template, pushed);
  }
  const pointsOf = (shape: readonly number[]): Point[] =>
    shape.map((radius, k) => pointAt(face, ANGLES[k], radius));
  return { template: pointsOf(template), contour: pointsOf(radii) };
}
