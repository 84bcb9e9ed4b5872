import { expect, it } from 'vitest';
import { hash } from '../../../media/scenes/textures.ts';
import { createRaster } from '../../picture/raster.ts';
import { gaborEnergies, predictedShares } from './gabor-filters.ts';
import { PseudophaseAnalyser } from './pseudophase-transform.ts';

it.each([
  [3, 0],
  [-2, 1],
  [0, -4],
])('the pseudophases of an object shifted by (%d, %d) give a unit impulse there', (dx, dy) => {
  const object = (left: number, top: number) =>
    new Float64Array(256).map((_, i) => {
      const [x, y] = [(i % 16) - left, (i >> 4) - top];
      return x >= 0 && x < 6 && y >= 0 && y < 6 ? hash(x, y, 7) : 0;
    });
  const shifts = Array.from({ length: 11 }, (_, i) => i - 5);
  const impulse = new PseudophaseAnalyser(16, shifts, 0).impulse(object(5, 5), object(5 + dx, 5 + dy));
  impulse.forEach((height, i) => expect(height).toBeCloseTo(i === 11 * (dy + 5) + dx + 5 ? 1 : 0, 9));
});

it('the Gabor energies of moving noise are shared out as predicted', () => {
  const frames = [0, 1, 2, 3, 4, 5, 6].map((t) => {
    const raster = createRaster({ width: 128, height: 128 });
    return { ...raster, data: raster.data.map((_, i) => 255 * hash((i % 128) - t + 9, i >> 7, 3)) };
  });
  const totals = gaborEnergies(frames, 0).map(({ data }) => data.reduce((sum, energy) => sum + energy));
  predictedShares(1, 0).forEach((share, i) => {
    const first = i - (i % 3);
    expect(
      Math.abs(totals[i] / (totals[first] + totals[first + 1] + totals[first + 2]) - share),
    ).toBeLessThan(0.06);
  });
});
