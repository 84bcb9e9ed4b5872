/** Change detection by a significance test, and by fourth moments (Mulroy, sections 7.2.1.3 and 7.3.1). */
import type { Mask } from '../../picture/mask.ts';
import { CENTRAL_DIFFERENCE, filterRaster, gradientOf } from '../../picture/raster-filters.ts';
import { product, rasterOf, type Raster } from '../../picture/raster.ts';
import { above, relaxMask } from '../relax.ts';
import type { StillPair } from './camera.ts';

export interface Change {
  /** The standard deviation of a difference that is only noise. */
  readonly sigma: number;
  /** What is held against the threshold, in units of the noise. */
  readonly statistic: Raster;
  readonly tested: Mask;
  readonly mask: Mask;
}

const WINDOW = [1, 1, 1, 1, 1];
/** The noise is that of the window at this rank, from the quietest up, since objects may fill most of the picture. */
const QUIET_RANK = 0.3;
/** The camera's motion may be wrong by this many pixels, which on an edge makes a difference of its own. */
const MISALIGNMENT = { moving: 0.25, still: 0.03 };
/** Changed pixels differ this many times as much as noise. */
const CHANGED_SPREAD = 5;
const POTENTIAL = 1;

function quantile({ data }: Raster, rank: number): number {
  const sample = new Float32Array(Math.ceil(data.length / 7)).map((_, k) => data[7 * k]).sort();
  return sample[Math.floor(rank * sample.length)];
}

/** The differences in units of their noise. */
function normalise(
  { current, differences, cameraMoves }: StillPair,
  leastNoise: number,
): { sigma: number; scaled: Raster } {
  const scaled = { width: current.width, height: current.height, data: new Float32Array(differences) };
  // A change of exposure shifts all differences alike.
  const shift = quantile(scaled, 0.5);
  for (let i = 0; i < differences.length; i++) if (differences[i] !== 0) scaled.data[i] -= shift;
  const energies = filterRaster(product(scaled, scaled), WINDOW);
  const sigma = Math.max(leastNoise, Math.sqrt(quantile(energies, QUIET_RANK)) / WINDOW.length);
  const slopes = gradientOf(rasterOf(current.y), CENTRAL_DIFFERENCE);
  const misalignment = MISALIGNMENT[cameraMoves ? 'moving' : 'still'];
  for (let i = 0; i < differences.length; i++) {
    const steepness = slopes.x.data[i] ** 2 + slopes.y.data[i] ** 2;
    scaled.data[i] /= Math.sqrt(sigma * sigma + misalignment * misalignment * steepness);
  }
  return { sigma, scaled };
}

export interface ChangeSettings {
  readonly threshold: number;
  readonly noise: number;
  readonly passes: number;
}

/** Equation 7.2 over 5×5 pixels. Relaxation then decides the border pixel by pixel, and takes back what the window added. */
export function detectChange(pair: StillPair, { threshold, noise, passes }: ChangeSettings): Change {
  const { sigma, scaled } = normalise(pair, noise);
  const squares = product(scaled, scaled);
  const statistic = filterRaster(squares, WINDOW);
  const tested = above(statistic, threshold);
  // The logarithm of the ratio of two Gaussians, limited so that one pixel cannot outvote all its neighbours.
  const odds = squares.data.map((square) =>
    Math.min(4 * POTENTIAL, (square * (1 - CHANGED_SPREAD ** -2)) / 2 - Math.log(CHANGED_SPREAD)),
  );
  return { sigma, statistic, tested, mask: relaxMask({ ...squares, data: odds }, POTENTIAL, passes, tested) };
}

const THIRDS = [1 / 3, 1 / 3, 1 / 3];

/** Equations 7.5 and 7.6, with the central moment expanded into plain ones. */
export function detectMoments(pair: StillPair, threshold: number, noise: number): Change {
  const { sigma, scaled } = normalise(pair, noise);
  const squares = product(scaled, scaled);
  const [first, second, third, fourth] = [
    scaled,
    squares,
    product(squares, scaled),
    product(squares, squares),
  ].map((power) => filterRaster(power, THIRDS).data);
  const moments = first.map(
    (mean, i) => fourth[i] - 4 * mean * third[i] + 6 * mean * mean * second[i] - 3 * mean ** 4,
  );
  const statistic = { ...scaled, data: moments };
  const tested = above(statistic, threshold);
  return { sigma, statistic, tested, mask: tested };
}
