/** The three-step search (Koga et al., 1981). A range other than 7 takes more steps, or fewer. */
import { QUARTERS_PER_PIXEL } from '../field.ts';
import { walkingSearch, type SearchAlgorithm } from '../search.ts';
import { SQUARE, type Walk } from '../walk.ts';

/** The longest run of halving steps that stays in range: 4, 2, 1 for a range of 7 to 14. */
function spacingsWithin(range: number): number[] {
  const spacings: number[] = [];
  for (let spacing = 1; 2 * spacing - 1 <= range; spacing *= 2) spacings.unshift(spacing);
  return spacings;
}

export function walkInHalvingSteps(walk: Walk, range: number): void {
  for (const spacing of spacingsWithin(range)) walk.step(SQUARE, spacing * QUARTERS_PER_PIXEL);
}

export const threeStepSearch: SearchAlgorithm = {
  reach: (range) => 2 * spacingsWithin(range)[0] - 1,
  describe: (range) =>
    `took the best of a square of nine points, at a spacing of ${spacingsWithin(range).join(', then ')}`,
  prepare: walkingSearch(walkInHalvingSteps),
};
