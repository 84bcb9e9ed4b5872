/** The affine motion of one region (Konrad, section 3.2), and of a picture that is divided into regions. */
import { createFlow, type Flow } from '../../picture/flow.ts';
import type { Point, Size } from '../../picture/geometry.ts';
import type { Partition } from '../../picture/partition.ts';
import { connectedPartition } from '../../shape/regions.ts';

/**
 * The pixel (x, y) has its match at the offset (a₀ + a₁·x + a₂·y, a₃ + a₄·x + a₅·y). The origin is the picture's corner
 * and not the region's centre, so that any region can try any other's motion.
 */
export type Affine = readonly number[];

export const AT_REST: Affine = [0, 0, 0, 0, 0, 0];

export interface RegionMotion {
  readonly partition: Partition;
  /** One for each region. */
  readonly motions: readonly Affine[];
}

export function translation({ x, y }: Point): Affine {
  return [x, 0, 0, y, 0, 0];
}

export function offsetAt(a: Affine, { x, y }: Point): Point {
  return { x: a[0] + a[1] * x + a[2] * y, y: a[3] + a[4] * x + a[5] * y };
}

export function plus(a: Affine, b: Affine, share = 1): Affine {
  return a.map((value, i) => value + share * b[i]);
}

/** Makes a region of each connected patch of one label, which indexes `motions`. */
export function connectedRegions(size: Size, labels: Int32Array, motions: readonly Affine[]): RegionMotion {
  const partition = connectedPartition(size, labels);
  const inherited: Affine[] = [];
  for (let i = 0; i < labels.length; i++) {
    if (partition.labels[i] === inherited.length) inherited.push(motions[labels[i]]);
  }
  return { partition, motions: inherited };
}

export function flowOfRegions({ partition, motions }: RegionMotion): Flow {
  const flow = createFlow(partition);
  for (let y = 0, i = 0; y < flow.height; y++) {
    for (let x = 0; x < flow.width; x++, i++) {
      const offset = offsetAt(motions[partition.labels[i]], { x, y });
      flow.dx[i] = offset.x;
      flow.dy[i] = offset.y;
    }
  }
  return flow;
}
