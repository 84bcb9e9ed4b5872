/** Neighbours fuse while one motion for both costs less error than a region is worth (Konrad, section 3.2.2). */
import { heap } from '../../kernels/kernels.ts';
import { renumbered } from '../../picture/partition.ts';
import { CostHeap } from '../../segment/rsst/heap.ts';
import { connectedRegions, type Affine, type RegionMotion } from './affine.ts';
import { gaussNewtonStep, SUM, sumOf, type Linearisation } from './gauss-newton.ts';
import { bordersOf, runsOfRegions, type Runs } from './geometry.ts';
import { RegionMatcher, type Fit, type LumaPair } from './matcher.ts';

/** In squared levels of error. */
export interface FusionPrices {
  /** λ₁ of equation 4. */
  readonly region: number;
  /** Of one pixel side of border. */
  readonly border: number;
}

interface Region {
  readonly runs: Runs;
  readonly fit: Fit;
  /** The least error that its own quadratic promises. */
  readonly error: number;
  /** Its sums at the motions of its neighbours. */
  readonly borrowed: WeakMap<Affine, Linearisation>;
}

/** A region does not try the motion of a neighbour that is this many times smaller. */
const MUCH_SMALLER = 3;
/** A fused region is fitted again if that promises this share of λ₁. Until then, what its neighbours know of it holds. */
const WORTH_FITTING = 0.1;

function leastError(sums: Linearisation): number {
  return sums[SUM.rr] - gaussNewtonStep(sums).gain;
}

function regionOf(runs: Runs, fit: Fit): Region {
  return { runs, fit, error: leastError(fit.sums), borrowed: new WeakMap() };
}

/** Both regions at the motion of one of them, whichever promises less error after a step. */
function jointStart(matcher: RegionMatcher, a: Region, b: Region): Fit & { readonly error: number } {
  const under = ({ fit: { motion, sums } }: Region, guest: Region): Fit & { error: number } => {
    const borrowed = guest.borrowed.get(motion) ?? matcher.linearise(guest.runs, motion);
    guest.borrowed.set(motion, borrowed);
    const both = sumOf(sums, borrowed);
    return { motion, sums: both, error: leastError(both) };
  };
  const [large, small] = a.fit.sums[SUM.one] >= b.fit.sums[SUM.one] ? [a, b] : [b, a];
  const first = under(large, small);
  if (large.fit.sums[SUM.one] > MUCH_SMALLER * small.fit.sums[SUM.one]) return first;
  const second = under(small, large);
  return second.error < first.error ? second : first;
}

function fused(matcher: RegionMatcher, a: Region, b: Region, leastGain: number): Region {
  const runs = new Int32Array(a.runs.length + b.runs.length);
  runs.set(a.runs);
  runs.set(b.runs, a.runs.length);
  const { motion, sums } = jointStart(matcher, a, b);
  return regionOf(runs, matcher.descend(runs, motion, leastGain, sums));
}

/**
 * The pair that saves most goes first. A heap holds every border at the saving that it last promised, and the top one
 * is priced again before it is believed. Rounds repeat, since a fusion can make other borders cheaper too.
 */
export function fuseRegions(
  pair: LumaPair,
  { partition, motions }: RegionMotion,
  prices: FusionPrices,
): RegionMotion {
  return heap.scope(() => {
    const matcher = new RegionMatcher(pair);
    const regions = runsOfRegions(partition).map((runs, i) =>
      regionOf(runs, { motion: motions[i], sums: matcher.linearise(runs, motions[i]) }),
    );
    const borders = bordersOf(partition);
    const owners = Int32Array.from(regions.keys());
    const ownerOf = (region: number): number => {
      let owner = region;
      while (owners[owner] !== owner) owner = owners[owner];
      return (owners[region] = owner);
    };
    const cost = (a: number, b: number): number => {
      const length = borders[a].get(b);
      if (length === undefined) return Infinity;
      const added = jointStart(matcher, regions[a], regions[b]).error - regions[a].error - regions[b].error;
      return added - prices.region - prices.border * length;
    };
    const join = (kept: number, absorbed: number): void => {
      regions[kept] = fused(matcher, regions[kept], regions[absorbed], WORTH_FITTING * prices.region);
      owners[absorbed] = kept;
      for (const [other, length] of borders[absorbed]) {
        borders[other].delete(absorbed);
        if (other === kept) continue;
        borders[kept].set(other, (borders[kept].get(other) ?? 0) + length);
        borders[other].set(kept, (borders[other].get(kept) ?? 0) + length);
      }
      borders[absorbed].clear();
    };

    for (let hasFused = true; hasFused;) {
      hasFused = false;
      const links = borders.flatMap((others, a) =>
        [...others.keys()].filter((b) => b > a).map((b) => [a, b]),
      );
      if (links.length === 0) break;
      const queue = new CostHeap(links.length);
      links.forEach(([a, b], link) => queue.append(link, cost(a, b)));
      queue.order();
      for (;;) {
        const link = queue.cheapest;
        const [a, b] = links[link].map(ownerOf);
        const price = cost(a, b);
        queue.repriceCheapest(price);
        if (queue.cheapest !== link) continue;
        if (price >= 0) break;
        join(a, b);
        hasFused = true;
      }
    }

    const labels = renumbered(
      partition.labels,
      owners.map((_, region) => ownerOf(region)),
    );
    return connectedRegions(
      partition,
      labels,
      regions.map(({ fit }) => fit.motion),
    );
  });
}
