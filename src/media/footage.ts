import type { Clip, FrameRate } from '../core/picture/clip.ts';

/** An opened clip, and what the user should be told about it. */
export interface Footage {
  readonly clip: Clip;
  /** One line for each thing that was converted, assumed or left out. */
  readonly notes: readonly string[];
}

/** For files that do not state one. */
export const DEFAULT_FRAME_RATE: FrameRate = { numerator: 25, denominator: 1 };

export const ASSUMED_RATE_NOTE = `The file gives no frame rate, so ${DEFAULT_FRAME_RATE.numerator} frames/s is assumed.`;
