/** The recursive shortest spanning tree: join the two neighbours that cost least, again and again (Mulroy, section 7.2.2.1). */
import type { Size } from '../../picture/geometry.ts';
import { partitionOf, renumbered, type Partition } from '../../picture/partition.ts';
import { RegionGraph } from './graph.ts';
import { MeanModel, type RegionModel } from './models.ts';
import { CostQueue } from './queue.ts';

/** Every merge in order, from the first partition down to one region. */
export interface MergeTree {
  readonly start: Partition;
  readonly kept: Int32Array;
  readonly absorbed: Int32Array;
  readonly costs: Float64Array;
}

export function singlePixels({ width, height }: Size): Partition {
  const labels = new Int32Array(width * height);
  for (let i = 0; i < labels.length; i++) labels[i] = i;
  return { width, height, labels, count: labels.length };
}

/**
 * The queue holds each region at the cost of its cheapest link when it was last scanned. A link changes only when one
 * of its ends merges, and that end is scanned at once. So the top, unless its partner has changed, is the true minimum.
 */
export function growMergeTree(start: Partition, model: RegionModel): MergeTree {
  const { count } = start;
  const graph = new RegionGraph(start, model);
  const queue = new CostQueue(count, (region) => graph.scan(region));
  const [kept, absorbed, costs] = [
    new Int32Array(count - 1),
    new Int32Array(count - 1),
    new Float64Array(count - 1),
  ];
  for (let merges = 0; merges < count - 1;) {
    const region = queue.cheapest;
    if (graph.isAbsorbed(region)) {
      queue.removeCheapest();
      continue;
    }
    const partner = graph.partnerOf(region);
    if (partner !== undefined) {
      kept[merges] = region;
      absorbed[merges] = partner;
      costs[merges++] = model.cost(region, partner);
      graph.join(region, partner);
    }
    queue.repriceCheapest(graph.scan(region));
  }
  return { start, kept, absorbed, costs };
}

/** The partition at the moment when `count` regions were left. */
export function cutTree({ start, kept, absorbed }: MergeTree, count: number): Partition {
  const owner = singlePixels({ width: start.count, height: 1 }).labels;
  for (let merge = start.count - Math.max(1, count) - 1; merge >= 0; merge--)
    owner[absorbed[merge]] = owner[kept[merge]];
  return partitionOf(start, renumbered(start.labels, owner), start.count);
}

/** Merges the regions of `start` by their means in `channels`, until `count` are left. */
export function mergeByMeans(
  start: Partition,
  channels: readonly ArrayLike<number>[],
  count: number,
): Partition {
  return cutTree(growMergeTree(start, new MeanModel(start, channels)), count);
}
