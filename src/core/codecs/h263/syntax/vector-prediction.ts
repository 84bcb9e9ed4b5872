/** A vector is predicted by the median of three neighbours: left, above, and above right (6.1.1 and Figure F.2). */
import type { Macroblocks } from '../../hybrid/macroblocks.ts';
import { medianVector, ZERO, type Vector } from '../../hybrid/vector.ts';

/** A macroblock with one vector is predicted as its block 0. Neighbours that have no vector hold zero. */
export function predictVector(
  macroblocks: Macroblocks,
  columns: number,
  index: number,
  block: number,
): Vector {
  const column = index % columns;
  const first = macroblocks.segments[index];
  let left = ZERO;
  if (block & 1) left = macroblocks.vectorAt(index, block - 1);
  else if (column > 0 && index > first) left = macroblocks.vectorAt(index - 1, block + 1);

  if (block >= 2) return medianVector(left, macroblocks.vectorAt(index, 0), macroblocks.vectorAt(index, 1));
  const above = index - columns;
  if (above < first) return left;
  const aboveRight = column + 1 < columns ? macroblocks.vectorAt(above + 1, 2) : ZERO;
  return medianVector(left, macroblocks.vectorAt(above, block + 2), aboveRight);
}
