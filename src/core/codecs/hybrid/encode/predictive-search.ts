/** Neighbours in space and time mostly move alike, so this search tries their vectors and walks downhill from the best. */
import { LUMA_BLOCKS, type Layout } from '../layout.ts';
import { ZERO } from '../vector.ts';
import { WHOLE_PIXEL, type VectorSearch } from './vector-search.ts';

/** In units of the SAD that one bit is worth. */
const ZERO_BONUS = 4;
const GOOD_ENOUGH = 40;
const POOR = 400;

/** `vectors` holds those of the macroblocks before this one, and `earlier` those of the last picture. */
export function searchPredictively(
  search: VectorSearch,
  index: number,
  { grid, count }: Layout,
  bitPrice: number,
  vectors: Int32Array,
  earlier?: Int32Array,
): void {
  // Without a vector a macroblock may be skipped, which saves more than the vector's bits.
  search.consider(ZERO, ZERO_BONUS * bitPrice);
  search.consider(search.predicted);
  if (search.sad < GOOD_ENOUGH * bitPrice) return;

  const { columns } = grid;
  if (index > 0) search.consider(vectors[LUMA_BLOCKS * (index - 1)]);
  if (index >= columns) {
    search.consider(vectors[LUMA_BLOCKS * (index - columns)]);
    search.consider(vectors[LUMA_BLOCKS * (index - columns + 1)]);
  }
  if (earlier) {
    search.consider(earlier[LUMA_BLOCKS * index]);
    if (index + columns < count) search.consider(earlier[LUMA_BLOCKS * (index + columns)]);
  }
  // Where no neighbour fits, something has started to move, and may lie beyond the next hill.
  for (let step = 8 * WHOLE_PIXEL; step > WHOLE_PIXEL && search.sad > POOR * bitPrice; step >>= 1) {
    const centre = search.best;
    search.considerCross(centre, step);
    search.considerCorners(centre, step);
  }
  search.descend();
}
