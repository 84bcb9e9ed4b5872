/** SIMOC's three-stage search (Mulroy, Table 3.7). Its windows, given there for blocks of 16, scale with the block. */
import { meanFilter } from '../../../picture/filters.ts';
import type { Grid, Rect } from '../../../picture/geometry.ts';
import { QUARTERS_PER_PIXEL, ZERO_VECTOR } from '../field.ts';
import { BlockMatcher } from '../matcher.ts';
import { bestAround, refine, type SearchAlgorithm } from '../search.ts';

const REACH = 2 + 1 + 1;

/** In proportion, blocks of 4 would end on a window of 2×2, which matches noise. */
const SMALLEST_WINDOW = 4;

export const hierarchicalSearch: SearchAlgorithm = {
  reach: () => REACH,
  describe: () =>
    'stepped by 2 and then 1 pixel with a double-size window on blurred pictures, and by 1 more on the sharp ones',
  prepare: (context) => {
    const { matcher, field } = context;
    const { cell } = field.grid;
    const blurred = new BlockMatcher(meanFilter(matcher.current), meanFilter(matcher.reference), REACH);
    return (block, path) => {
      const wideWindow = windowAround(block, 2 * cell, field.grid);
      const coarse = bestAround(blurred, wideWindow, ZERO_VECTOR, 2 * QUARTERS_PER_PIXEL);
      const closer = bestAround(blurred, wideWindow, coarse, QUARTERS_PER_PIXEL);
      const sharp = bestAround(matcher, block, closer, QUARTERS_PER_PIXEL);
      path?.push(coarse, closer, sharp);
      return refine(
        context,
        windowAround(block, Math.max(cell / 2, SMALLEST_WINDOW), field.grid),
        sharp,
        path,
      );
    };
  },
};

/** The part inside the picture of a square centred on the block. */
function windowAround(block: Rect, side: number, picture: Grid): Rect {
  const left = block.x + ((block.width - side) >> 1);
  const top = block.y + ((block.height - side) >> 1);
  const x = Math.max(0, left);
  const y = Math.max(0, top);
  return {
    x,
    y,
    width: Math.min(picture.width, left + side) - x,
    height: Math.min(picture.height, top + side) - y,
  };
}
