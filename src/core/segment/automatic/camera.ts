/** Global motion compensation, and scene cuts (Mulroy, sections 7.2.1.1 and 7.2.1.2). */
import { completed } from '../../method/progress.ts';
import { staysInside } from '../../motion/flow/derivatives.ts';
import { globalEstimator } from '../../motion/global/estimator.ts';
import { createFlow, warpPicture, type Flow } from '../../picture/flow.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { difference, type Picture, type Plane } from '../../picture/picture.ts';
import { blurRaster } from '../../picture/raster-filters.ts';

/** Two frames with the camera's motion between them taken out. */
export interface StillPair {
  readonly current: Picture;
  readonly reference: Picture;
  readonly cameraMoves: boolean;
  /** From the current frame to the reference. It is zero if the camera is judged to be still. */
  readonly camera: Flow;
  readonly compensated: Picture;
  /** The current luma less the compensated one. It is zero where the reference does not reach. */
  readonly differences: Int16Array;
}

const FIT = { levels: 5, iterations: 3, robust: true };
/** The background is assumed to fill most of a rim of this share of the picture. */
const RIM = 1 / 6;
/** The camera moves if compensation leaves less than this share of the rim's error. */
const GAIN_OF_MOVING = 0.8;
/** Larger differences count as this, since they come from objects. */
const LARGEST_DIFFERENCE = 16;

/** Interpolation smooths noise, which would pass for a gain. So the differences are smoothed in any case. */
function rimError({ width, height }: Plane, differences: Int16Array, objects: ObjectMap | undefined): number {
  const { data } = blurRaster({ width, height, data: new Float32Array(differences) }, 1);
  let error = 0;
  for (let y = 0, i = 0; y < height; y++) {
    const isRimRow = Math.min(y, height - 1 - y) < RIM * height;
    for (let x = 0; x < width; x++, i++) {
      const isRim = isRimRow || Math.min(x, width - 1 - x) < RIM * width;
      if (isRim && !objects?.data[i]) error += Math.min(LARGEST_DIFFERENCE, Math.abs(data[i]));
    }
  }
  return error;
}

/** `objects` are those of the reference, where they are known. */
export function compensateCamera(
  current: Picture,
  reference: Picture,
  parameters: 6 | 8,
  objects?: ObjectMap,
): StillPair {
  const camera = completed(globalEstimator(parameters).estimate({ current, reference }, FIT)).flow;
  const compensated = warpPicture(reference, camera);
  const [plain, differences] = [reference, compensated].map(({ y }) => difference(current.y, y));
  if (rimError(current.y, differences, objects) >= GAIN_OF_MOVING * rimError(current.y, plain, objects)) {
    return {
      current,
      reference,
      cameraMoves: false,
      camera: createFlow(current),
      compensated: reference,
      differences: plain,
    };
  }
  for (let y = 0, i = 0; y < current.height; y++) {
    for (let x = 0; x < current.width; x++, i++) if (!staysInside(camera, x, y)) differences[i] = 0;
  }
  return { current, reference, cameraMoves: true, camera, compensated, differences };
}

/** What compensation leaves, in levels: the root mean square or the mean absolute difference over the whole picture. */
export function mismatchOf({ current, compensated }: StillPair, measure: 'squared' | 'absolute'): number {
  const differences = difference(current.y, compensated.y);
  let sum = 0;
  for (let i = 0; i < differences.length; i++)
    sum += measure === 'squared' ? differences[i] ** 2 : Math.abs(differences[i]);
  return measure === 'squared' ? Math.sqrt(sum / differences.length) : sum / differences.length;
}
