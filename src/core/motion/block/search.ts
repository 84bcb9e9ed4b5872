/** What the block searches have in common. */
import type { Rect } from '../../picture/geometry.ts';
import type { BlockField, Vector } from './field.ts';
import type { BlockMatcher } from './matcher.ts';

export interface SearchContext {
  readonly matcher: BlockMatcher;
  /** Holds the vectors of the blocks before this one. */
  readonly field: BlockField;
  /** The finest step, in quarter pixels: 4, 2 or 1. */
  readonly finestStep: number;
}

/** Finds one block's vector. It adds its best vector after each step to `path`, if there is one. */
export type BlockSearch = (block: Rect, path?: Vector[]) => Vector;

export interface SearchAlgorithm {
  /** How many whole pixels it can reach, given the `range` setting. */
  reach(range: number): number;
  /** Completes "Each block …". */
  describe(range: number): string;
  prepare(context: SearchContext): BlockSearch;
}

/** The best of `centre` and the eight points `step` quarter pixels around it. The centre wins a tie. */
export function bestAround(matcher: BlockMatcher, window: Rect, centre: Vector, step: number): Vector {
  let bestX = centre.dx;
  let bestY = centre.dy;
  let lowest = matcher.sad(window, bestX, bestY);
  for (let dy = centre.dy - step; dy <= centre.dy + step; dy += step) {
    for (let dx = centre.dx - step; dx <= centre.dx + step; dx += step) {
      if (dx === centre.dx && dy === centre.dy) continue;
      const sad = matcher.sad(window, dx, dy);
      if (sad >= lowest) continue;
      lowest = sad;
      bestX = dx;
      bestY = dy;
    }
  }
  return { dx: bestX, dy: bestY };
}

/** Takes a whole-pixel vector to half and then to quarter pixels, as far as the precision asks. */
export function refine(
  { matcher, finestStep }: SearchContext,
  window: Rect,
  start: Vector,
  path?: Vector[],
): Vector {
  let best = start;
  for (let step = 2; step >= finestStep; step >>= 1) {
    best = bestAround(matcher, window, best, step);
    path?.push(best);
  }
  return best;
}
