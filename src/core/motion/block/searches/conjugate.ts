/** The conjugate direction search, in its one-at-a-time form (Srinivasan and Rao, 1984). */
import { walkingSearch, type SearchAlgorithm } from '../search.ts';
import type { Pattern, Walk } from '../walk.ts';

// prettier-ignore
const ACROSS: Pattern = [[-1, 0], [1, 0]];
// prettier-ignore
const DOWN: Pattern = [[0, -1], [0, 1]];

export function walkAlongAxes(walk: Walk): void {
  walk.descend(ACROSS);
  walk.descend(DOWN);
}

export const conjugateSearch: SearchAlgorithm = {
  reach: (range) => range,
  describe: () => 'went downhill a pixel at a time, first along x as far as it could and then along y',
  prepare: walkingSearch(walkAlongAxes),
};
