/** The recursive shortest spanning tree: join the two neighbours that cost least, again and again (Mulroy, section 7.2.2.1). */
import type { Size } from '../../picture/geometry.ts';
import { forEachBorder, partitionOf, renumbered, type Partition } from '../../picture/partition.ts';
import { CostHeap } from './heap.ts';
import { MeanModel, type RegionModel } from './models.ts';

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

const END = -1;

/** Each region has a chain of links to its neighbours. Links that merges have made redundant drop out when next seen. */
class RegionGraph {
  readonly nearest: Int32Array;
  private readonly owner: Int32Array;
  private readonly firstLink: Int32Array;
  private readonly lastLink: Int32Array;
  /** For each link the region at its far end, and then the next link of the chain. */
  private readonly links: Int32Array;
  private readonly seenInScan: Int32Array;
  private scans = 0;

  constructor(
    start: Partition,
    private readonly model: RegionModel,
  ) {
    const { labels, count } = start;
    this.nearest = new Int32Array(count);
    this.owner = singlePixels({ width: count, height: 1 }).labels;
    this.firstLink = new Int32Array(count).fill(END);
    this.lastLink = new Int32Array(count);
    this.seenInScan = new Int32Array(count);
    this.links = new Int32Array(8 * labels.length);
    let free = 0;
    const link = (from: number, to: number): void => {
      this.links[free] = to;
      this.links[free + 1] = this.firstLink[from];
      this.firstLink[from] = free;
      free += 2;
    };
    forEachBorder(start, (pixel, neighbour) => {
      link(labels[pixel], labels[neighbour]);
      link(labels[neighbour], labels[pixel]);
    });
  }

  isAbsorbed(region: number): boolean {
    return this.owner[region] !== region;
  }

  /** Finds the region's cheapest link, and gives its cost. */
  scan(region: number): number {
    const { links, owner, seenInScan, model } = this;
    const scan = (seenInScan[region] = ++this.scans);
    let least = Infinity;
    let last = END;
    for (let link = this.firstLink[region]; link !== END; link = links[link + 1]) {
      let other = links[link];
      while (owner[other] !== other) other = owner[other] = owner[owner[other]];
      if (seenInScan[other] === scan) continue;
      seenInScan[other] = scan;
      links[link] = other;
      if (last === END) this.firstLink[region] = link;
      else links[last + 1] = link;
      last = link;
      const cost = model.cost(region, other);
      if (cost >= least) continue;
      least = cost;
      this.nearest[region] = other;
    }
    if (last !== END) links[last + 1] = END;
    this.lastLink[region] = last;
    return least;
  }

  join(kept: number, absorbed: number): void {
    this.model.join(kept, absorbed);
    this.owner[absorbed] = kept;
    this.links[this.lastLink[kept] + 1] = this.firstLink[absorbed];
  }
}

/**
 * The heap holds each region at the cost of its cheapest link when it was last scanned. A link changes only when one
 * of its ends merges, and that end is scanned at once. So the top, unless its partner has changed, is the true minimum.
 */
export function growMergeTree(start: Partition, model: RegionModel): MergeTree {
  const { count } = start;
  const graph = new RegionGraph(start, model);
  const heap = new CostHeap(new Float64Array(count).map((_, region) => graph.scan(region)));
  const [kept, absorbed, costs] = [
    new Int32Array(count - 1),
    new Int32Array(count - 1),
    new Float64Array(count - 1),
  ];
  const [scannedAt, changedAt] = [new Int32Array(count), new Int32Array(count)];
  for (let merges = 0; merges < count - 1;) {
    const region = heap.cheapest;
    if (graph.isAbsorbed(region)) {
      heap.removeCheapest();
      continue;
    }
    const partner = graph.nearest[region];
    if (changedAt[partner] <= scannedAt[region]) {
      kept[merges] = region;
      absorbed[merges] = partner;
      costs[merges] = model.cost(region, partner);
      graph.join(region, partner);
      changedAt[region] = changedAt[partner] = ++merges;
    }
    scannedAt[region] = merges;
    heap.repriceCheapest(graph.scan(region));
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
