/** How `q` sets the step of the transforms, and what a bit is worth in squared error. */
import type { StreamSettings } from '../header.ts';
import { octave } from './odds.ts';

export interface Quantiser {
  readonly step: number;
  /** λ: a choice is better if it lowers error + λ·bits. */
  readonly lambda: number;
  /** A clue: from 0 for the finest steps to 7. */
  readonly fineness: number;
}

/** In multiples of the scale. */
const PREDICTED_STEP = 3.5;
const LAMBDA_PER_SQUARED_STEP = 0.1;
const CHROMA_STEP = 0.9;

/**
 * What the steps are multiples of. Choices by cost lose less than H.263 does as steps grow, so with them it rises
 * faster than q above 6. The same q then gives about the same PSNR in both coders.
 */
export function scaleOf({ q, regionsByCost }: StreamSettings): number {
  return regionsByCost ? (q * (q + 30)) / 36 : q;
}

export function quantiserWithStep(step: number): Quantiser {
  return { step, lambda: LAMBDA_PER_SQUARED_STEP * step * step, fineness: octave((step * step) / 96, 7) };
}

export function frameQuantiser(stream: StreamSettings): Quantiser {
  return quantiserWithStep(PREDICTED_STEP * scaleOf(stream));
}

/** Chroma is smooth, so at luma's step it would seldom be sent. */
export function planeQuantiser(luma: Quantiser, plane: number): Quantiser {
  return plane === 0 ? luma : quantiserWithStep(CHROMA_STEP * luma.step);
}
