import { refine, type SearchAlgorithm } from '../search.ts';

/** Tries every whole-pixel displacement, so it finds the true minimum of the error surface. */
export const fullSearch: SearchAlgorithm = {
  reach: (range) => range,
  describe: (range) =>
    `tried all ${(2 * range + 1) * (2 * range + 1)} whole-pixel displacements up to ±${range}`,
  prepare: (context) => (block, path) => {
    const best = context.matcher.bestWholePixel(block);
    path?.push(best);
    return refine(context, block, best, path);
  },
};
