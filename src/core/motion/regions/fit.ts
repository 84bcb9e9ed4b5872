/** Affine motion for each region on its own (Konrad, section 3.2.1). */
import { heap } from '../../kernels/kernels.ts';
import type { Partition } from '../../picture/partition.ts';
import { estimateBlockMotion } from '../block/estimate.ts';
import { inPixels, vectorAt, type BlockField } from '../block/field.ts';
import { AT_REST, translation, type Affine, type RegionMotion } from './affine.ts';
import { bordersOf, runsOfRegions, type Runs } from './geometry.ts';
import { RegionMatcher, type LumaPair } from './matcher.ts';

/** Of the block vectors under a region, the most common are tried as its start. */
const STARTS = 5;
/** In squared levels. */
const LEAST_GAIN = 10;

/** Plain full search. Its settings for smoothing are idle. */
export function searchBlocks(
  { current, reference }: LumaPair,
  block: number,
  range: number,
  precision: number,
): BlockField {
  const unsmoothed = { smoothing: 'none', weight: 0, noise: 0, passes: 0, minima: 0 } as const;
  return estimateBlockMotion(current, reference, {
    search: 'full-search',
    block,
    range,
    precision,
    ...unsmoothed,
  }).field;
}

function commonVectors(field: BlockField, runs: Runs): Affine[] {
  const { cell, columns } = field.grid;
  const votes = new Map<number, { block: number; count: number }>();
  for (let run = 0; run < runs.length; run += 3) {
    for (let x = runs[run], end = x + runs[run + 2]; x < end; x += cell) {
      const block = Math.floor(runs[run + 1] / cell) * columns + Math.floor(x / cell);
      const key = 4096 * field.dy[block] + field.dx[block];
      votes.set(key, { block, count: (votes.get(key)?.count ?? 0) + Math.min(cell, end - x) });
    }
  }
  const common = [...votes.values()].sort((a, b) => b.count - a.count).slice(0, STARTS);
  return common.map(({ block }) => translation(inPixels(vectorAt(field, block))));
}

/** Descends from whichever start predicts best. */
function fitFrom(matcher: RegionMatcher, runs: Runs, starts: readonly Affine[]): Affine {
  const errors = starts.map((start) => matcher.error(runs, start));
  return matcher.descend(runs, starts[errors.indexOf(Math.min(...errors))], LEAST_GAIN).motion;
}

/** Descent only reaches a pixel or two. So it starts from block vectors, and then again from the neighbours' results. */
export function fitRegions(pair: LumaPair, partition: Partition, range: number): RegionMotion {
  const field = searchBlocks(pair, 8, range, 1);
  return heap.scope(() => {
    const matcher = new RegionMatcher(pair);
    const regions = runsOfRegions(partition);
    const motions = regions.map((runs) => fitFrom(matcher, runs, [AT_REST, ...commonVectors(field, runs)]));
    bordersOf(partition).forEach((borders, region) => {
      const nearest = [...borders].sort((a, b) => b[1] - a[1]).slice(0, STARTS);
      motions[region] = fitFrom(matcher, regions[region], [
        motions[region],
        ...nearest.map(([other]) => motions[other]),
      ]);
    });
    return { partition, motions };
  });
}

/** After the regions have changed their shapes. */
export function refitRegions(pair: LumaPair, { partition, motions }: RegionMotion): RegionMotion {
  return heap.scope(() => {
    const matcher = new RegionMatcher(pair);
    const refit = (runs: Runs, region: number): Affine =>
      matcher.descend(runs, motions[region], LEAST_GAIN).motion;
    return { partition, motions: runsOfRegions(partition).map(refit) };
  });
}
