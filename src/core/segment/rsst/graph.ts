/** Which regions touch, while they are being merged. */
import { forEachBorder, type Partition } from '../../picture/partition.ts';
import type { RegionModel } from './models.ts';

// Merges jump all over the picture, so what is known about a region is kept side by side, in one record.
const OWNER = 0;
const FIRST_LINK = 1;
const LAST_LINK = 2;
const NEAREST = 3;
/** These three are times, counted in scans. */
const SEEN = 4;
const SCANNED = 5;
const CHANGED = 6;
const RECORD = 8;

const END = -1;

/** Each region has a chain of links to its neighbours. Links that merges have made redundant drop out when next seen. */
export class RegionGraph {
  private readonly records: Int32Array;
  /** For each link the region at its far end, and then the next link of the chain. */
  private readonly links: Int32Array;
  private time = 0;

  constructor(
    start: Partition,
    private readonly model: RegionModel,
  ) {
    const { labels, count } = start;
    const records = (this.records = new Int32Array(RECORD * count));
    const links = (this.links = new Int32Array(8 * labels.length));
    for (let region = 0; region < count; region++) {
      records[RECORD * region + OWNER] = region;
      records[RECORD * region + FIRST_LINK] = END;
    }
    let free = 0;
    const link = (from: number, to: number): void => {
      links[free] = to;
      links[free + 1] = records[RECORD * from + FIRST_LINK];
      records[RECORD * from + FIRST_LINK] = free;
      free += 2;
    };
    forEachBorder(start, (pixel, neighbour) => {
      link(labels[pixel], labels[neighbour]);
      link(labels[neighbour], labels[pixel]);
    });
  }

  isAbsorbed(region: number): boolean {
    return this.records[RECORD * region + OWNER] !== region;
  }

  /** The far end of the cheapest link that the region's last scan found, unless that end has merged since. */
  partnerOf(region: number): number | undefined {
    const { records } = this;
    const partner = records[RECORD * region + NEAREST];
    return records[RECORD * partner + CHANGED] < records[RECORD * region + SCANNED] ? partner : undefined;
  }

  /** Finds the region's cheapest link, and gives its cost. */
  scan(region: number): number {
    const { links, records, model } = this;
    const own = RECORD * region;
    const now = (records[own + SEEN] = records[own + SCANNED] = ++this.time);
    let least = Infinity;
    let last = END;
    for (let link = records[own + FIRST_LINK]; link !== END; link = links[link + 1]) {
      let other = links[link];
      // Halving the path keeps later searches short.
      while (this.isAbsorbed(other))
        other = records[RECORD * other + OWNER] = records[RECORD * records[RECORD * other + OWNER] + OWNER];
      if (records[RECORD * other + SEEN] === now) continue;
      records[RECORD * other + SEEN] = now;
      links[link] = other;
      if (last === END) records[own + FIRST_LINK] = link;
      else links[last + 1] = link;
      last = link;
      const cost = model.cost(region, other);
      if (cost >= least) continue;
      least = cost;
      records[own + NEAREST] = other;
    }
    if (last !== END) links[last + 1] = END;
    records[own + LAST_LINK] = last;
    return least;
  }

  join(kept: number, absorbed: number): void {
    const { links, records } = this;
    this.model.join(kept, absorbed);
    records[RECORD * absorbed + OWNER] = kept;
    records[RECORD * kept + CHANGED] = records[RECORD * absorbed + CHANGED] = this.time;
    links[records[RECORD * kept + LAST_LINK] + 1] = records[RECORD * absorbed + FIRST_LINK];
  }
}
