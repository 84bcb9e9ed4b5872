/** Searches that roll a large pattern downhill, and end with a small one. */
import { walkingSearch, type SearchAlgorithm } from '../search.ts';
import { CROSS, type Pattern } from '../walk.ts';

function patternSearch(name: string, pattern: Pattern): SearchAlgorithm {
  return {
    reach: (range) => range,
    describe: () =>
      `moved a ${name} downhill until its centre was best, and then tried the four nearest points`,
    prepare: walkingSearch((walk) => {
      walk.descend(pattern);
      walk.step(CROSS);
    }),
  };
}

// prettier-ignore
const DIAMOND: Pattern = [[0, -2], [-1, -1], [1, -1], [-2, 0], [2, 0], [-1, 1], [1, 1], [0, 2]];
// prettier-ignore
const HEXAGON: Pattern = [[-2, 0], [2, 0], [-1, -2], [1, -2], [-1, 2], [1, 2]];

/** Zhu and Ma, 2000. A move costs three or five new points. */
export const diamondSearch: SearchAlgorithm = patternSearch('diamond of nine points', DIAMOND);

/** Zhu, Lin and Chau, 2002. Every move costs three new points. */
export const hexagonSearch: SearchAlgorithm = patternSearch('hexagon of seven points', HEXAGON);
