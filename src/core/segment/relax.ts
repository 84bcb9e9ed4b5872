/** Bayesian relaxation of a mask under a Markov random field (Aach and Kaup, 1993). */
import type { Mask } from '../picture/mask.ts';
import { createPlane } from '../picture/picture.ts';
import type { Raster } from '../picture/raster.ts';

export function above({ width, height, data }: Raster, threshold: number): Mask {
  const mask = createPlane({ width, height });
  for (let i = 0; i < data.length; i++) mask.data[i] = Number(data[i] > threshold);
  return mask;
}

/**
 * A pixel is set where its evidence and its neighbours' votes add up to more than zero. A neighbour at a side votes
 * with ±`potential`, and one at a corner with half of that. The passes alternate in direction, so that no side is favoured.
 */
export function relaxMask(
  evidence: Raster,
  potential: number,
  passes: number,
  start: Mask = above(evidence, 0),
): Mask {
  const { width, height } = evidence;
  const data = start.data.slice();
  for (let pass = 0; pass < passes; pass++) {
    for (let n = 0; n < data.length; n++) {
      const i = pass % 2 === 0 ? n : data.length - 1 - n;
      let votes = 0;
      if (Math.abs(evidence.data[i]) <= 6 * potential) {
        const x = i % width;
        const left = x > 0 ? -1 : 0;
        const right = x + 1 < width ? 1 : 0;
        const up = i >= width ? i - width : i;
        const down = i + width < data.length ? i + width : i;
        const corners = data[up + left] + data[up + right] + data[down + left] + data[down + right];
        votes = 2 * (data[i + left] + data[i + right] + data[up] + data[down]) + corners - 6;
      }
      data[i] = Number(evidence.data[i] + potential * votes > 0);
    }
  }
  return { width, height, data };
}
