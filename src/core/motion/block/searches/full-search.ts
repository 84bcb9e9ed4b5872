import type { Rect } from '../../../picture/geometry.ts';
import { QUARTERS_PER_PIXEL } from '../field.ts';
import { refine, startWalk, type SearchAlgorithm, type SearchContext } from '../search.ts';
import type { Walk } from '../walk.ts';

/** The SIMD kernel that finds a whole surface at once has sums of 16 bits. */
const KERNEL_PIXELS = 256;

/** A walk that has tried every whole-pixel displacement in range. */
export function exhaustiveWalk(context: SearchContext, block: Rect): Walk {
  const { matcher, log } = context;
  const pixels = matcher.pixelsIn(block);
  // The kernel gives the same answer sooner, but does not tell what it tried.
  if (matcher.criterion.id === 'mad' && pixels <= KERNEL_PIXELS && !log.isWatching) {
    const others = 4 * matcher.range * (matcher.range + 1);
    log.evaluations += others;
    log.comparisons += others * pixels;
    return startWalk(context, block, matcher.bestWholePixel(block));
  }
  const walk = startWalk(context, block);
  walk.exhaust(matcher.range * QUARTERS_PER_PIXEL);
  return walk;
}

/** Tries every whole-pixel displacement, so it finds the true minimum of the error surface. */
export const fullSearch: SearchAlgorithm = {
  reach: (range) => range,
  describe: (range) =>
    `tried all ${(2 * range + 1) * (2 * range + 1)} whole-pixel displacements up to ±${range}`,
  prepare: (context) => (block) => refine(context, exhaustiveWalk(context, block)),
};
