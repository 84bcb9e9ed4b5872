/** The 2-D logarithmic search (Jain and Jain, 1981). */
import { QUARTERS_PER_PIXEL } from '../field.ts';
import { walkingSearch, type SearchAlgorithm } from '../search.ts';
import { CROSS, SQUARE, type Walk } from '../walk.ts';

export function walkLogarithmically(walk: Walk, range: number): void {
  for (let spacing = range >> 1; spacing > 1;) {
    const hasMoved = walk.step(CROSS, spacing * QUARTERS_PER_PIXEL);
    const isOnEdge = Math.max(Math.abs(walk.best.dx), Math.abs(walk.best.dy)) === range * QUARTERS_PER_PIXEL;
    if (!hasMoved || isOnEdge) spacing >>= 1;
  }
  walk.step(SQUARE);
}

export const logarithmicSearch: SearchAlgorithm = {
  reach: (range) => range,
  describe: () =>
    'moved a cross of five points downhill, halved it whenever its centre or the edge of the range won, and ended on a 3×3 square',
  prepare: walkingSearch(walkLogarithmically),
};
