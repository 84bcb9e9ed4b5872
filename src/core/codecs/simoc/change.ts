/** Change detection (Mulroy, section 2.4.2.1). */
import { absoluteDifference, windowSumAbove } from '../../picture/filters.ts';
import { union, type Mask } from '../../picture/mask.ts';
import { copyPlane, type Plane } from '../../picture/picture.ts';
import { close, median } from '../../shape/morphology.ts';
import { fillHoles, removeSmallRegions } from '../../shape/regions.ts';
import type { SimocSettings } from './params.ts';

export interface Change {
  readonly differences: Plane;
  /** What changed in this frame, without what is remembered. */
  readonly detected: Mask;
  readonly mask: Mask;
}

/** What the encoder remembers for change detection alone. */
export interface History {
  /** The luma of the first frame, before and after coding. */
  readonly firstSource: Plane;
  readonly firstDecoded: Plane;
  /** What was seen to move in the frame before. */
  readonly moved?: Mask;
}

export function detectChange(
  source: Plane,
  previous: Plane,
  history: History,
  settings: SimocSettings,
): Change {
  const differences = absoluteDifference(
    source,
    settings.forgiveIntra ? withoutIntraError(previous, history) : previous,
  );
  const detected = median(windowSumAbove(differences, 1, settings.changeThreshold), 2);
  const changed = history.moved && settings.changeMemory ? union(detected, history.moved) : detected;
  return { differences, detected, mask: tidy(changed, settings.minObject) };
}

/** Puts the first source back wherever the first decoded frame still shows. Its coding error is no sign of motion. */
function withoutIntraError(previous: Plane, { firstSource, firstDecoded }: History): Plane {
  const restored = copyPlane(previous);
  const [samples, source, decoded] = [restored.data, firstSource.data, firstDecoded.data];
  for (let i = 0; i < samples.length; i++) if (samples[i] === decoded[i]) samples[i] = source[i];
  return restored;
}

/** Bridges gaps and drops specks. It fills holes too, since one outline cannot describe them. */
export function tidy(mask: Mask, minArea: number): Mask {
  return fillHoles(removeSmallRegions(close(mask, 1), minArea));
}
