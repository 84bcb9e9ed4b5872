/** A picture predicted region by region. */
import { heap } from '../../kernels/kernels.ts';
import { windowSums } from '../../picture/filters.ts';
import { clamp, type Rect } from '../../picture/geometry.ts';
import type { Partition } from '../../picture/partition.ts';
import { createPlane, mapPlanes, type Picture, type Plane } from '../../picture/picture.ts';
import type { Affine, RegionMotion } from './affine.ts';
import { toCells } from './cells.ts';
import { extentOf, maskOfRuns, runsOfRect, runsOfRegions, type Runs } from './geometry.ts';
import { AffineSampler, SAMPLE_SCALE } from './sampler.ts';

/** A chroma sample lies amid four luma pixels, and moves half as far. */
function forChroma(a: Affine): Affine {
  return [a[0] / 2 + (a[1] + a[2]) / 4, a[1], a[2], a[3] / 2 + (a[4] + a[5]) / 4, a[4], a[5]];
}

/** The part of the picture that a region reaches, and how many of its pixels lie in the window around each place there. */
function weightsOf(
  runs: Runs,
  radius: number,
  { width, height }: Partition,
): { rect: Rect; weights: Uint16Array } {
  const { bounds } = extentOf(runs);
  const [x, y] = [Math.max(0, bounds.x - radius), Math.max(0, bounds.y - radius)];
  const right = Math.min(width, bounds.x + bounds.width + radius);
  const bottom = Math.min(height, bounds.y + bounds.height + radius);
  const rect = { x, y, width: right - x, height: bottom - y };
  return { rect, weights: windowSums(maskOfRuns(runs, rect), radius) };
}

function predictPlane(
  reference: Plane,
  partition: Partition,
  motions: readonly Affine[],
  radius: number,
): Plane {
  const sums = new Int32Array(reference.data.length);
  heap.scope(() => {
    const sampler = new AffineSampler(reference);
    runsOfRegions(partition).forEach((runs, region) => {
      if (runs.length === 0) return;
      const { rect, weights } = weightsOf(runs, radius, partition);
      const values = sampler.values(runsOfRect(rect), motions[region]);
      for (let y = rect.y, n = 0; y < rect.y + rect.height; y++) {
        for (let at = y * reference.width + rect.x, end = at + rect.width; at < end; at++, n++)
          sums[at] += weights[n] * values[n];
      }
    });
  });
  const total = SAMPLE_SCALE * (2 * radius + 1) * (2 * radius + 1);
  const plane = createPlane(reference);
  for (let i = 0; i < sums.length; i++) plane.data[i] = clamp(Math.floor(sums[i] / total + 0.5), 0, 255);
  return plane;
}

/** Within `blend` pixels of a boundary, each region has a say by its share of the window around the pixel. */
export function predictRegions(reference: Picture, { partition, motions }: RegionMotion, blend = 0): Picture {
  return mapPlanes(reference, (plane, shift) =>
    shift
      ? predictPlane(plane, toCells(partition, 2), motions.map(forChroma), (blend + 1) >> 1)
      : predictPlane(plane, partition, motions, blend),
  );
}
