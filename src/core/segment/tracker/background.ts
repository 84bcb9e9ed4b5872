/** The background's own motion, which keeps the tracker from taking scenery along. Hu's tracker has no such guard. */
import { LeastSquares } from '../../motion/global/least-squares.ts';
import { createFlow, type Flow } from '../../picture/flow.ts';
import type { Point, Size } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Feature } from './features.ts';

/** The vector back to the frame before, at any point. */
export type Motion = (x: number, y: number) => Point;

const REWEIGHTINGS = 4;
/** In pixels. A vector that is this far from the fit counts a quarter. */
const OUTLIER = 0.5;

/** The affine motion that most of the features share. */
export function dominantMotion(features: readonly Feature[]): Motion {
  let motion: Motion | undefined;
  const row = new Float64Array(3).fill(1);
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const [across, down] = [new LeastSquares(3), new LeastSquares(3)];
    for (const feature of features) {
      const { from, to, reliability } = feature;
      const weight = reliability / (1 + (motion ? misfit(feature, motion) / OUTLIER : 0) ** 2) ** 2;
      row[1] = to.x;
      row[2] = to.y;
      across.add(row, from.x - to.x, weight);
      down.add(row, from.y - to.y, weight);
    }
    const [a, b] = [across.solve().solution, down.solve().solution];
    motion = (x, y) => ({ x: a[0] + a[1] * x + a[2] * y, y: b[0] + b[1] * x + b[2] * y });
  }
  return motion ?? (() => ({ x: 0, y: 0 }));
}

function misfit({ from, to }: Feature, motion: Motion): number {
  const { x, y } = motion(to.x, to.y);
  return Math.hypot(from.x - to.x - x, from.y - to.y - y);
}

/** Smaller misfits, in pixels, tell nothing. */
const NOTICEABLE = 0.3;

/** Leaves out the features that move with the background rather than with the rest of the object. */
export function withoutScenery(features: readonly Feature[], background: Motion): Feature[] {
  const own = dominantMotion(features);
  return features.filter(
    (feature) => misfit(feature, own) <= Math.max(NOTICEABLE, misfit(feature, background)),
  );
}

export function flowOfMotion(size: Size, motion: Motion): Flow {
  const flow = createFlow(size);
  for (let y = 0, i = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++, i++) ({ x: flow.dx[i], y: flow.dy[i] } = motion(x, y));
  }
  return flow;
}

const SAMPLE_SPACING = 6;

/** Points of a lattice that lie off the objects. */
export function backgroundPoints({ width, height, data }: Mask): Point[] {
  const points: Point[] = [];
  for (let y = SAMPLE_SPACING; y < height - SAMPLE_SPACING; y += SAMPLE_SPACING) {
    for (let x = SAMPLE_SPACING; x < width - SAMPLE_SPACING; x += SAMPLE_SPACING)
      if (!data[y * width + x]) points.push({ x, y });
  }
  return points;
}
