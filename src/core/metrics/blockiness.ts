import type { Plane } from '../picture/picture.ts';

const BLOCK_SIDE = 8;

/**
 * The mean step between neighbouring samples across the edges of the 8×8 grid, over that between all other
 * neighbours. It is near 1 for a picture that shows no blocks, and needs no original.
 */
export function blockiness({ width, height, data }: Plane): number {
  const sums = new Float64Array(2);
  const counts = new Float64Array(2);
  for (let y = 0, at = 0; y < height; y++) {
    const isUpperEdge = y % BLOCK_SIDE === 0 ? 1 : 0;
    for (let x = 0; x < width; x++, at++) {
      const isLeftEdge = x % BLOCK_SIDE === 0 ? 1 : 0;
      if (x > 0) {
        sums[isLeftEdge] += Math.abs(data[at] - data[at - 1]);
        counts[isLeftEdge]++;
      }
      if (y > 0) {
        sums[isUpperEdge] += Math.abs(data[at] - data[at - width]);
        counts[isUpperEdge]++;
      }
    }
  }
  // One level more keeps the ratio finite for a picture of flat blocks.
  const [inside, across] = sums.map((sum, i) => (sum + 1) / (counts[i] + 1));
  return counts[1] === 0 || sums[0] + sums[1] === 0 ? 1 : across / inside;
}
