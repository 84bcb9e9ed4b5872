/**
 * Predicted outlines. A head sways within much the same area for seconds, so the last frame's polygons are kept
 * for one bit until new ones pay for themselves. New ones enclose all that has moved of late, so that they last.
 */
import { ArithmeticEncoder } from '../../../entropy/arithmetic.ts';
import { BitWriter } from '../../../entropy/bits.ts';
import { interpolateField, type BlockField } from '../../../motion/block/field.ts';
import { windowSumAbove } from '../../../picture/filters.ts';
import { warpPicture } from '../../../picture/flow.ts';
import { areaOf, type Mask } from '../../../picture/mask.ts';
import { copyPlane, createPlane, type Picture, type Plane } from '../../../picture/picture.ts';
import { close } from '../../../shape/morphology.ts';
import { writePolygons, type PolygonModels } from '../../../shape/polygon-coding.ts';
import type { Tolerance } from '../../../shape/polygon.ts';
import { fillHoles } from '../../../shape/regions.ts';
import { approximateShapes, type Shapes } from '../shapes.ts';

/** How many frames a pixel counts as moving after it has last changed. */
const FRAMES_REMEMBERED = 10;
/** New polygons are expected to serve this many frames. */
const FRAMES_SERVED = 3;
/** The outlines keep this far from the change, in pixels. */
const MARGIN = 3;
/** Of the closing that joins the patches of one object. */
const CLOSING_RADIUS = 7;

/** For each pixel, the frames for which it still counts as moving. */
export function rememberChange(last: Plane | undefined, change: Mask): Plane {
  const next = last ? copyPlane(last) : createPlane(change);
  const [frames, changed] = [next.data, change.data];
  for (let i = 0; i < frames.length; i++)
    frames[i] = changed[i] ? FRAMES_REMEMBERED : Math.max(0, frames[i] - 1);
  return next;
}

export interface OutlineJob {
  readonly source: Picture;
  readonly previous: Picture;
  readonly kept: Shapes;
  readonly recentChange: Plane;
  /** It covers the kept polygons and this frame's change. */
  readonly field: BlockField;
  readonly tolerance: Tolerance;
  readonly models: PolygonModels;
  readonly lambda: number;
}

export interface OutlinePlan {
  readonly isKept: boolean;
  /** What new polygons would enclose. */
  readonly wanted: Mask;
  /** The pixels inside the polygons that were decided on. */
  readonly mask: Mask;
  /** What new polygons would save in the frames that they serve, and what they would take, both in bits. */
  readonly worth: number;
  readonly price: number;
}

export function planOutline({
  source,
  previous,
  kept,
  recentChange,
  field,
  tolerance,
  models,
  lambda,
}: OutlineJob): OutlinePlan {
  const wanted = fillHoles(close(windowSumAbove(recentChange, MARGIN, 0), CLOSING_RADIUS));
  const fresh = approximateShapes(wanted, tolerance);
  const trial = new ArithmeticEncoder(new BitWriter());
  writePolygons(trial, structuredClone(models), fresh.polygons, source);

  const warped = warpPicture(previous, interpolateField(field));
  const worth = (FRAMES_SERVED * errorSaved(source.y, previous.y, warped.y, fresh.mask, kept.mask)) / lambda;
  const hasLeft = 2 * areaOf(fresh.mask) < areaOf(kept.mask);
  const isKept = worth <= trial.position && !hasLeft;
  return { isKept, wanted, mask: (isKept ? kept : fresh).mask, worth, price: trial.position };
}

/** What the warp takes off the squared error of the pixels that only the fresh polygons hold. */
function errorSaved(
  { data: source }: Plane,
  { data: still }: Plane,
  { data: moved }: Plane,
  { data: fresh }: Mask,
  { data: kept }: Mask,
): number {
  let saved = 0;
  for (let i = 0; i < source.length; i++) {
    if (fresh[i] > kept[i]) saved += (moved[i] - still[i]) * (2 * source[i] - moved[i] - still[i]);
  }
  return saved;
}
