/** The rules that fuse a rough mask of what moves with what the picture shows (Mulroy, sections 7.2.1.9 and 7.3). */
import type { Mask } from '../../picture/mask.ts';
import {
  forEachBorder,
  MAX_OBJECTS,
  paintRegions,
  regionAreas,
  regionMeans,
  type ObjectMap,
  type Partition,
} from '../../picture/partition.ts';
import type { Plane } from '../../picture/picture.ts';
import { morphologicalGradient } from '../../shape/grey-morphology.ts';
import { dilate, erode } from '../../shape/morphology.ts';
import { connectedPartition } from '../../shape/regions.ts';
import { commonestIn } from '../clustering/cluster.ts';
import { flood, UNMARKED } from '../watershed/flood.ts';
import type { Moving } from './moving.ts';

/** A region is foreground, all of it, if more than `share` of it is in the mask. */
export function voteByRegion(regions: Partition, mask: Mask, share: number): Mask {
  return paintRegions(
    regions,
    regionMeans(regions, mask.data).map((inside) => Number(inside > share)),
  );
}

/** Moves the mask's border to the strongest luma edge within `reach` pixels. */
export function adaptToEdges(mask: Mask, luma: Plane, reach: number): Mask {
  const [inner, outer] = [erode(mask, reach).data, dilate(mask, reach).data];
  const labels = Int32Array.from(inner, (isInner, i) => (isInner ? 1 : outer[i] ? UNMARKED : 0));
  const sides = flood(morphologicalGradient(luma), { ...mask, labels, limit: 2 });
  return paintRegions(
    sides,
    regionMeans(sides, inner).map((share) => Number(share > 0)),
  );
}

/** Neighbours whose flow differs by less than this many pixels along their border move as one. */
const COHERENT = 0.5;
/** Mask files can tell this many objects apart. */
const MOST_OBJECTS = 32;

/** Pieces of foreground, with neighbours joined if they move alike or one is small. */
function coherentPieces(
  foreground: Mask,
  motions: Partition,
  { backward: { dx, dy } }: Moving,
  minArea: number,
): Partition {
  const pieces = connectedPartition(
    motions,
    motions.labels.map((motion, i) => (foreground.data[i] ? motion + 1 : 0)),
  );
  const { labels, count } = pieces;
  const areas = regionAreas(pieces);
  const slips = new Map<number, number>();
  forEachBorder(pieces, (a, b) => {
    if (!foreground.data[a] || !foreground.data[b]) return;
    const key = Math.min(labels[a], labels[b]) * count + Math.max(labels[a], labels[b]);
    slips.set(key, (slips.get(key) ?? 0) + Math.hypot(dx[a] - dx[b], dy[a] - dy[b]) - COHERENT);
  });
  let owners = [...areas.keys()];
  for (const [key, slip] of slips) {
    const [a, b] = [Math.floor(key / count), key % count];
    if (slip < 0 || Math.min(areas[a], areas[b]) < minArea)
      owners = owners.map((owner) => (owner === owners[b] ? owners[a] : owner));
  }
  return connectedPartition(
    pieces,
    labels.map((piece) => owners[piece]),
  );
}

/** The second mode. The largest piece on a predicted object keeps its number; any other is newly exposed, or has split off. */
export function numberObjects(
  foreground: Mask,
  motions: Partition,
  moving: Moving,
  minArea: number,
): ObjectMap {
  const pieces = coherentPieces(foreground, motions, moving, minArea);
  const [areas, isForeground] = [regionAreas(pieces), regionMeans(pieces, foreground.data)];
  const inherited = regionMeans(pieces, commonestIn(pieces, moving.predicted.data, MAX_OBJECTS + 1));
  const bySize = [...areas.keys()].filter((piece) => isForeground[piece]).sort((a, b) => areas[b] - areas[a]);
  const numbers = new Uint8Array(pieces.count);
  for (const piece of bySize) if (!numbers.includes(inherited[piece])) numbers[piece] = inherited[piece];
  for (const piece of bySize.filter((each) => numbers[each] === 0)) {
    do numbers[piece]++;
    while (
      numbers[piece] < MOST_OBJECTS &&
      numbers.some((taken, other) => other !== piece && taken === numbers[piece])
    );
  }
  return paintRegions(pieces, numbers);
}
