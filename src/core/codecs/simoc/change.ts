/** Change detection (Mulroy, section 2.4.2.1). */
import { absoluteDifference, windowSumAbove } from '../../picture/filters.ts';
import { union, type Mask } from '../../picture/mask.ts';
import type { Plane } from '../../picture/picture.ts';
import { close, median } from '../../shape/morphology.ts';
import { fillHoles, removeSmallRegions } from '../../shape/regions.ts';
import type { SimocSettings } from './params.ts';

export interface Change {
  readonly differences: Plane;
  /** What changed in this frame, without what is remembered. */
  readonly detected: Mask;
  readonly mask: Mask;
}

export function detectChange(
  source: Plane,
  previous: Plane,
  movedBefore: Mask | undefined,
  settings: SimocSettings,
): Change {
  const differences = absoluteDifference(source, previous);
  const detected = median(windowSumAbove(differences, 1, settings.changeThreshold), 2);
  const changed = movedBefore && settings.changeMemory ? union(detected, movedBefore) : detected;
  return { differences, detected, mask: tidy(changed, settings.minObject) };
}

/** Bridges gaps and drops specks. It fills holes too, since one outline cannot describe them. */
export function tidy(mask: Mask, minArea: number): Mask {
  return fillHoles(removeSmallRegions(close(mask, 1), minArea));
}
