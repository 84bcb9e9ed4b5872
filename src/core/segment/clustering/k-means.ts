/** K-means with merging of close clusters (Mulroy, section 6.2.1). */
import type { Size } from '../../picture/geometry.ts';
import { partitionOf, regionAreas, renumbered, type Partition } from '../../picture/partition.ts';
import type { Features } from './features.ts';

export type Centre = Float64Array;

export interface Clusters extends Partition {
  readonly centres: readonly Centre[];
}

export interface Iteration {
  readonly clusters: Clusters;
  /** The pixels that went to another cluster. */
  readonly moved: number;
}

/** Iteration ends when fewer than this share of the pixels move. */
const SETTLED = 0.01;
const STARTS = { stripes: [1, 8], columns: [8, 1], blocks: [8, 8] } as const;

export function startingRegions(size: Size, start: keyof typeof STARTS): Partition {
  const { width, height } = size;
  const [columns, rows] = STARTS[start];
  const cells = new Int32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const first = columns * Math.floor((rows * y) / height);
    for (let x = 0; x < width; x++) cells[i++] = first + Math.floor((columns * x) / width);
  }
  return partitionOf(size, cells, columns * rows);
}

export function distanceBetween(a: Centre, b: Centre): number {
  let sum = 0;
  for (let d = 0; d < a.length; d++) sum += (a[d] - b[d]) * (a[d] - b[d]);
  return Math.sqrt(sum);
}

export function withCentres(partition: Partition, { dimensions, values }: Features): Clusters {
  const { labels, count } = partition;
  const sums = new Float64Array(count * dimensions);
  for (let i = 0, at = 0; i < labels.length; i++) {
    for (let d = 0, to = labels[i] * dimensions; d < dimensions; d++) sums[to + d] += values[at++];
  }
  const centres = Array.from(regionAreas(partition), (area, cluster) =>
    sums.slice(cluster * dimensions, (cluster + 1) * dimensions).map((sum) => sum / area),
  );
  return { ...partition, centres };
}

/**
 * The nearest centre of each pixel. One that is over twice as far from the pixel's own centre as the pixel is cannot
 * be nearer, so the rivals are tried in order of that distance, and only that far.
 */
function nearestCentres({ labels, centres, count }: Clusters, { dimensions, values }: Features): Int32Array {
  const flat = Float64Array.from(centres.flatMap((centre) => [...centre]));
  const rivals = new Int32Array(count * count);
  const reaches = new Float64Array(count * count);
  centres.forEach((centre, own) => {
    const squaredHalves = centres.map((other) => (distanceBetween(centre, other) / 2) ** 2);
    const order = [...centres.keys()]
      .filter((other) => other !== own)
      .sort((a, b) => squaredHalves[a] - squaredHalves[b]);
    rivals.set([own, ...order], own * count);
    reaches.set([0, ...order.map((other) => squaredHalves[other])], own * count);
  });
  const nearest = labels.slice();
  for (let i = 0; i < labels.length; i++) {
    const first = labels[i] * count;
    const own = squaredDistance(values, i * dimensions, flat, labels[i] * dimensions, dimensions);
    for (let k = first + 1, least = own; k < first + count && reaches[k] < own; k++) {
      const distance = squaredDistance(values, i * dimensions, flat, rivals[k] * dimensions, dimensions);
      if (distance >= least) continue;
      least = distance;
      nearest[i] = rivals[k];
    }
  }
  return nearest;
}

/** For three, five or seven features: colour, and then pairs. It is written out, since all the time goes here. */
function squaredDistance(a: Float32Array, i: number, b: Float64Array, j: number, dimensions: number): number {
  let sum = (a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + (a[i + 2] - b[j + 2]) ** 2;
  if (dimensions > 3) sum += (a[i + 3] - b[j + 3]) ** 2 + (a[i + 4] - b[j + 4]) ** 2;
  if (dimensions > 5) sum += (a[i + 5] - b[j + 5]) ** 2 + (a[i + 6] - b[j + 6]) ** 2;
  return sum;
}

/** Joins the two closest clusters for as long as they are closer than `threshold`. */
export function mergeClusters(clusters: Clusters, threshold: number): Clusters {
  const areas = regionAreas(clusters);
  const groups = clusters.centres.map((centre, cluster) => ({
    centre,
    area: areas[cluster],
    members: [cluster],
  }));
  for (;;) {
    let [first, second, least] = [0, 0, threshold];
    for (let b = 1; b < groups.length; b++) {
      for (let a = 0; a < b; a++) {
        const distance = distanceBetween(groups[a].centre, groups[b].centre);
        if (distance < least) [first, second, least] = [a, b, distance];
      }
    }
    if (second === 0) break;
    const [kept, [absorbed]] = [groups[first], groups.splice(second, 1)];
    kept.area += absorbed.area;
    kept.centre = kept.centre.map(
      (value, d) => value + ((absorbed.centre[d] - value) * absorbed.area) / kept.area,
    );
    kept.members.push(...absorbed.members);
  }
  if (groups.length === clusters.count) return clusters;
  const groupOf = new Int32Array(clusters.count);
  groups.forEach(({ members }, group) => members.forEach((cluster) => (groupOf[cluster] = group)));
  const labels = renumbered(clusters.labels, groupOf);
  return { ...clusters, labels, count: groups.length, centres: groups.map(({ centre }) => centre) };
}

/** Closes the gaps that emptied clusters leave, and keeps the order, so that a cluster mostly keeps its colour on screen. */
function withoutEmpty(partition: Partition): Partition {
  let count = 0;
  const numbers = regionAreas(partition).map((area) => (area > 0 ? count++ : -1));
  return count === partition.count
    ? partition
    : { ...partition, labels: renumbered(partition.labels, Int32Array.from(numbers)), count };
}

/** The start, and then every iteration. */
export function kMeans(
  features: Features,
  start: Clusters,
  threshold: number,
  mostIterations: number,
): Iteration[] {
  const iterations = [{ clusters: start, moved: 0 }];
  for (let clusters = start; iterations.length <= mostIterations;) {
    const labels = nearestCentres(clusters, features);
    let moved = 0;
    for (let i = 0; i < labels.length; i++) if (labels[i] !== clusters.labels[i]) moved++;
    const before = clusters.count;
    clusters = mergeClusters(withCentres(withoutEmpty({ ...clusters, labels }), features), threshold);
    iterations.push({ clusters, moved });
    if (moved < SETTLED * labels.length && clusters.count === before) break;
  }
  return iterations;
}
