/** From what changed to what moves: prediction, uncovered background and memory (Mulroy, sections 7.2.1.3 and 7.2.1.8). */
import { classifyPixels } from '../../motion/uncovered.ts';
import type { Flow } from '../../picture/flow.ts';
import { clamp } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { createPlane, type Plane } from '../../picture/picture.ts';
import { blurRaster } from '../../picture/raster-filters.ts';
import { product, rasterOf, warpRaster, weightedSum } from '../../picture/raster.ts';
import { dilateGrey, erodeGrey } from '../../shape/grey-morphology.ts';
import { close } from '../../shape/morphology.ts';
import { fillHoles, removeSmallRegions } from '../../shape/regions.ts';
import { flowBetween } from '../channels.ts';
import type { StillPair } from './camera.ts';

/** What is remembered of the reference frame. */
export interface Past {
  readonly objects: ObjectMap;
  /** For each pixel, how many more pairs of frames it is remembered for, if it does not change again. */
  readonly credit: Plane;
}

export interface Moving {
  /** From the current frame to the reference, and the other way. */
  readonly backward: Flow;
  readonly forward: Flow;
  readonly predicted: ObjectMap;
  readonly uncovered: Mask;
  readonly remembered: Mask;
  readonly depth: number;
  readonly credit: Plane;
  readonly mask: Mask;
}

/** Pushes each pixel that is not zero along `share` of its vector. What they leave behind is zero; cracks are closed. */
export function pushForward({ width, height, data }: Plane, { dx, dy }: Flow, share = 1): Plane {
  const pushed = createPlane({ width, height });
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const toX = Math.round(x + share * dx[i]);
      const toY = Math.round(y + share * dy[i]);
      if (data[i] && toX >= 0 && toX < width && toY >= 0 && toY < height)
        pushed.data[toY * width + toX] = data[i];
    }
  }
  return erodeGrey(dilateGrey(pushed, 1), 1);
}

/** Bridges gaps, fills holes and drops specks. The picture's lower edge closes a hole too, since it cuts most people off. */
export function simplifyMask(mask: Mask, minArea: number): Mask {
  const { width, height, data } = mask;
  const floored = createPlane({ width, height: height + 1 });
  floored.data.fill(1).set(close(mask, 2).data);
  return removeSmallRegions(
    { width, height, data: fillHoles(floored).data.subarray(0, data.length) },
    minArea,
  );
}

/** Fast objects show by their change alone, and a long memory would only leave them a trail. */
function memoryDepth({ camera }: StillPair, flow: Flow, changed: Mask, most: number): number {
  let [distance, area] = [0, 0];
  for (let i = 0; i < changed.data.length; i++) {
    if (!changed.data[i]) continue;
    distance += Math.abs(flow.dx[i] - camera.dx[i]) + Math.abs(flow.dy[i] - camera.dy[i]);
    area++;
  }
  return Math.ceil(most / clamp(distance / (area || 1), 1, 8));
}

/** In levels. Larger differences are motion in any case, and smaller ones are too slight for the flow to judge. */
const FAINT = { least: 2, most: 12 };

/** Drops the faint changes that local motion does not explain: shadows, and the flicker of compressed footage. */
function withoutFlicker(
  { current, reference, differences }: StillPair,
  changed: Mask,
  flow: Flow,
  flicker: number,
): Mask {
  if (flicker === 0) return changed;
  const errors = weightedSum([rasterOf(current.y), warpRaster(rasterOf(reference.y), flow)], [1, -1]);
  const [before, after] = [{ ...errors, data: new Float32Array(differences) }, errors].map(
    (each) => blurRaster(product(each, each), 2).data,
  );
  return {
    ...changed,
    data: changed.data.map((isChanged, i) =>
      Number(
        isChanged &&
          (before[i] > FAINT.most ** 2 ||
            before[i] < FAINT.least ** 2 ||
            after[i] < (1 - flicker) * before[i]),
      ),
    ),
  };
}

/** What changes again and again is remembered for long, and a flash or a passing shadow is not. */
const CREDIT_PER_CHANGE = 4;

export function findMoving(
  pair: StillPair,
  changed: Mask,
  past: Past | undefined,
  { memory, minArea, flicker }: Readonly<Record<'memory' | 'minArea' | 'flicker', number>>,
): Moving {
  const { current, reference, camera } = pair;
  const [backward, forward] = [flowBetween(current, reference), flowBetween(reference, current)];
  const [predicted, credit] = [past?.objects, past?.credit].map((plane) =>
    plane ? pushForward(plane, forward) : createPlane(current),
  );
  const own = {
    ...backward,
    dx: backward.dx.map((dx, i) => dx - camera.dx[i]),
    dy: backward.dy.map((dy, i) => dy - camera.dy[i]),
  };
  const area = simplifyMask(withoutFlicker(pair, changed, backward, flicker), minArea);
  const { uncovered } = classifyPixels(area, own);
  const depth = memoryDepth(pair, backward, area, memory);
  const [remembered, mask] = [createPlane(current), createPlane(current)];
  for (let i = 0; i < mask.data.length; i++) {
    if (predicted.data[i]) uncovered.data[i] = 0;
    else if (area.data[i] && past?.objects.data[i]) uncovered.data[i] = 1;
    const moves = area.data[i] && !uncovered.data[i];
    remembered.data[i] = Number(!moves && predicted.data[i] > 0 && credit.data[i] > 0);
    credit.data[i] = moves
      ? Math.min(depth, credit.data[i] + CREDIT_PER_CHANGE)
      : Math.max(0, credit.data[i] - 1);
    mask.data[i] = Number(moves || remembered.data[i]);
  }
  return {
    backward,
    forward,
    predicted,
    uncovered,
    remembered,
    depth,
    credit,
    mask: simplifyMask(mask, minArea),
  };
}
