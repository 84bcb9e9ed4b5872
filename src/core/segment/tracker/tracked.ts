import type { Mask } from '../../picture/mask.ts';
import type { Raster } from '../../picture/raster.ts';
import type { Feature } from './features.ts';
import type { Palette } from './palette.ts';
import type { Refinement } from './refine.ts';

/** What is kept of an object from frame to frame. */
export interface Followed {
  readonly number: number;
  /** The share of each pixel that it covers. */
  readonly cover: Raster;
  readonly palette: Palette;
}

/** One object on its way through the tracker's stages. */
export interface TrackedObject extends Followed {
  readonly before: Mask;
  readonly features: readonly Feature[];
  readonly reliable: readonly Feature[];
  readonly predicted: Mask;
  readonly refined?: Refinement;
  readonly mask: Mask;
}
