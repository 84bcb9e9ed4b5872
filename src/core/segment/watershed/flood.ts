/** The watershed by flooding from markers (Mulroy, section 7.2.2.3). */
import type { Size } from '../../picture/geometry.ts';
import {
  forEachBorder,
  partitionOf,
  regionAreas,
  renumbered,
  type Partition,
} from '../../picture/partition.ts';
import type { Plane } from '../../picture/picture.ts';
import { connectedPartition } from '../../shape/regions.ts';

export const UNMARKED = -1;

/** Labels below `limit` where flooding starts, and UNMARKED elsewhere. */
export interface Markers extends Size {
  readonly labels: Int32Array;
  readonly limit: number;
}

/** The regions for which `isKept` holds, as markers. */
function markersOf(
  { width, height, labels, count }: Partition,
  isKept: (region: number) => boolean,
): Markers {
  const kept = new Int32Array(count).map((_, region) => (isKept(region) ? region : UNMARKED));
  return { width, height, labels: renumbered(labels, kept), limit: count };
}

/** The level patches of at least `leastArea` pixels that have no lower neighbour. Relief under `floor` counts as level. */
export function minimaOf(relief: Plane, floor: number, leastArea: number): Markers {
  const heights = relief.data.map((height) => (height < floor ? 0 : height));
  const patches = connectedPartition(relief, heights);
  const drains = new Uint8Array(patches.count);
  forEachBorder(patches, (a, b) => (drains[patches.labels[heights[a] > heights[b] ? a : b]] = 1));
  const areas = regionAreas(patches);
  return markersOf(patches, (patch) => !drains[patch] && areas[patch] >= leastArea);
}

/** The water rises a level at a time, and each pixel goes to the marker whose water reaches it first. */
export function flood({ width, data: heights }: Plane, markers: Markers): Partition {
  const labels = markers.labels.slice();
  const shores = Array.from({ length: 256 }, (): number[] => []);
  for (let i = 0; i < labels.length; i++) if (labels[i] !== UNMARKED) shores[heights[i]].push(i);
  if (shores.every((shore) => shore.length === 0)) labels.fill(0);
  const reach = (pixel: number, from: number, level: number): void => {
    if (labels[pixel] !== UNMARKED) return;
    labels[pixel] = labels[from];
    shores[Math.max(level, heights[pixel])].push(pixel);
  };
  shores.forEach((shore, level) => {
    for (const pixel of shore) {
      const x = pixel % width;
      if (x > 0) reach(pixel - 1, pixel, level);
      if (x + 1 < width) reach(pixel + 1, pixel, level);
      if (pixel >= width) reach(pixel - width, pixel, level);
      if (pixel + width < labels.length) reach(pixel + width, pixel, level);
    }
  });
  return partitionOf(markers, labels, markers.limit);
}

/** Hands the regions under `leastArea` pixels to their neighbours, along the ridges of `relief`. */
export function floodSmallRegions(partition: Partition, relief: Plane, leastArea: number): Partition {
  const areas = regionAreas(partition);
  return flood(
    relief,
    markersOf(partition, (region) => areas[region] >= leastArea),
  );
}
