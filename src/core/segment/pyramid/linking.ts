/** Region growing in a linked pyramid, with Beaumont's seed and erode (Mulroy, section 7.2.2.2). */
import { forEachBorder, partitionOf, type Partition } from '../../picture/partition.ts';
import type { Plane } from '../../picture/picture.ts';
import { gaussianPyramid } from '../../picture/pyramid.ts';
import { rasterOf, type Raster } from '../../picture/raster.ts';

/** Each node's father on the next level: of the 2×2 that cover it, the one closest in value. */
function chooseFathers(sons: Raster, { width, height, data }: Raster): Int32Array {
  const fathers = new Int32Array(sons.data.length);
  for (let y = 0, son = 0; y < sons.height; y++) {
    for (let x = 0; x < sons.width; x++, son++) {
      for (let k = 0, least = Infinity; k < 4; k++) {
        const column = Math.min(width - 1, Math.max(0, ((x - 1) >> 1) + (k & 1)));
        const father = Math.min(height - 1, Math.max(0, ((y - 1) >> 1) + (k >> 1))) * width + column;
        const gap = Math.abs(data[father] - sons.data[son]);
        if (gap >= least) continue;
        least = gap;
        fathers[son] = father;
      }
    }
  }
  return fathers;
}

export interface LinkedPyramid {
  /** Each node holds the mean of the pixels that are linked to it. */
  readonly levels: readonly Raster[];
  readonly fathers: readonly Int32Array[];
}

/** Links sons to fathers and averages fathers from their sons, from the bottom up, `passes` times. */
export function linkPyramid(luma: Plane, levelCount: number, passes: number): LinkedPyramid {
  const levels = gaussianPyramid(rasterOf(luma), levelCount);
  const fathers: Int32Array[] = [];
  for (let pass = 0; pass < passes; pass++) {
    let areas = new Float32Array(luma.data.length).fill(1);
    for (let level = 0; level + 1 < levels.length; level++) {
      const [sons, above] = [levels[level].data, levels[level + 1].data];
      const [sums, grown] = [new Float32Array(above.length), new Float32Array(above.length)];
      fathers[level] = chooseFathers(levels[level], levels[level + 1]);
      fathers[level].forEach((father, son) => {
        sums[father] += areas[son] * sons[son];
        grown[father] += areas[son];
      });
      grown.forEach((area, father) => (above[father] = area > 0 ? sums[father] / area : above[father]));
      areas = grown;
    }
  }
  return { levels, fathers };
}

/** Hands the top nodes' regions down. A node that differs from its region by more than `seed` starts one of its own. */
export function growRegions({ levels, fathers }: LinkedPyramid, seed: number): Partition {
  const values = [...levels[levels.length - 1].data];
  let labels = Int32Array.from(values.keys());
  for (let level = fathers.length - 1; level >= 0; level--) {
    const above = labels;
    labels = fathers[level].map((father, son) => {
      const value = levels[level].data[son];
      return level > 0 && Math.abs(value - values[above[father]]) > seed
        ? values.push(value) - 1
        : above[father];
    });
  }
  return partitionOf(levels[0], labels, values.length);
}

/** Lets each region join the neighbour across its weakest boundary, until every mean step is at least `erode`. */
export function erodeWeakBoundaries(start: Partition, { data }: Plane, erode: number): Partition {
  for (let regions = start; ;) {
    const { labels, count } = regions;
    const borders = new Map<number, { steps: number; length: number }>();
    forEachBorder(regions, (a, b) => {
      const key = Math.min(labels[a], labels[b]) * count + Math.max(labels[a], labels[b]);
      const { steps = 0, length = 0 } = borders.get(key) ?? {};
      borders.set(key, { steps: steps + Math.abs(data[a] - data[b]), length: length + 1 });
    });
    const weak = [...borders]
      .map(([key, { steps, length }]) => ({
        a: Math.floor(key / count),
        b: key % count,
        strength: (steps + erode) / (length + 1),
      }))
      .filter(({ strength }) => strength < erode)
      .sort((first, second) => first.strength - second.strength);
    if (weak.length === 0) return regions;
    // A region joins once a round, since its boundaries must then be measured anew.
    const owners = new Map<number, number>();
    for (const { a, b } of weak) if (!owners.has(a) && !owners.has(b)) owners.set(a, a).set(b, a);
    regions = partitionOf(
      regions,
      labels.map((label) => owners.get(label) ?? label),
      count,
    );
  }
}
