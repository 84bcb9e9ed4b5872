/** Cuts. No motion leads to a new scene, and repainting it over the old one leaves ghosts, so it is sent as a first frame. */
import type { TwoWay } from '../../../entropy/two-way.ts';
import { meanSquaredError } from '../../../metrics/distortion.ts';
import { estimateBlockMotion } from '../../../motion/block/estimate.ts';
import { expandField } from '../../../motion/block/field.ts';
import { meanFilter } from '../../../picture/filters.ts';
import { warpPicture } from '../../../picture/flow.ts';
import type { Picture } from '../../../picture/picture.ts';
import type { SimocSettings } from '../params.ts';
import type { Quantiser } from './quantiser.ts';

const CHANCE_OF_CUT = 1 / 512;
/** Of the window whose mean stands in for what a frame can foretell of itself. */
const BLUR_RADIUS = 5;

export function codeCut(io: TwoWay, isCut = false): boolean {
  return io.decide(CHANCE_OF_CUT, Number(isCut)) === 1;
}

/** Whether the best matches in the frame before are further from the source than a heavy blur of it is. */
export function looksLikeCut(
  source: Picture,
  previous: Picture,
  settings: SimocSettings,
  { step }: Quantiser,
): boolean {
  // Most coefficients are far smaller than a step, so coding leaves much less than a uniform quantiser's step²/12.
  const codingError = (step * step) / 100;
  const stillError = meanSquaredError(source.y, previous.y);
  if (stillError <= codingError) return false;
  const limit = codingError + meanSquaredError(source.y, meanFilter(source.y, BLUR_RADIUS));
  if (stillError <= limit) return false;
  const { field } = estimateBlockMotion(source.y, previous.y, { ...settings, block: 16, smoothing: 'none' });
  return meanSquaredError(source.y, warpPicture(previous, expandField(field)).y) > limit;
}
