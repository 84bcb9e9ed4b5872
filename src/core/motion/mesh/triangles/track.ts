/** First vectors for a mesh's nodes, from features that are tracked there and back (Hu, section 5.3.2, steps 1 to 3). */
import type { Flow } from '../../../picture/flow.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Picture } from '../../../picture/picture.ts';
import { flowBetween } from '../../../segment/channels.ts';
import { selectFeatures, trackFeatures, type Feature } from '../../../segment/tracker/features.ts';
import { objectMotion } from '../../../segment/tracker/predict.ts';

/** σₘ of equation 3.3, in pixels. */
const ROUND_TRIP = 1;
const LEAST_RELIABILITY = 0.3;
/** Hu's m. */
export const NEIGHBOURS = 6;

export interface Tracking {
  readonly reliable: readonly Feature[];
  readonly dropped: readonly Feature[];
  /** From each pixel of `current`, by an affine fit to the nearest reliable features. */
  readonly flow: Flow;
}

export function trackObject(current: Picture, reference: Picture, mask: Mask): Tracking {
  const features = trackFeatures(
    selectFeatures(current.y, mask),
    flowBetween(current, reference),
    flowBetween(reference, current),
    ROUND_TRIP,
  );
  const reliable = features.filter(({ reliability }) => reliability >= LEAST_RELIABILITY);
  return {
    reliable,
    dropped: features.filter(({ reliability }) => reliability < LEAST_RELIABILITY),
    // `objectMotion` gives the way back from where features arrive.
    flow: objectMotion(
      current,
      reliable.map(({ from, to, reliability }) => ({ from: to, to: from, reliability })),
      NEIGHBOURS,
    ),
  };
}
