/** What segmentation looks at: colour and motion at every pixel. */
import { resolveParams } from '../method/method.ts';
import { completed } from '../method/progress.ts';
import { variationalEstimator } from '../motion/variational/estimator.ts';
import { variationalMethod } from '../motion/variational/method.ts';
import type { VariationalSettings } from '../motion/variational/params.ts';
import type { Clip } from '../picture/clip.ts';
import type { Flow } from '../picture/flow.ts';
import { createPicture, createPlane, type Picture, type Plane } from '../picture/picture.ts';
import { resizeFlow } from '../picture/pyramid.ts';

export type Colours = readonly [y: Plane, u: Plane, v: Plane];

/** Y, U and V, all at the size of the luma. */
export function coloursOf(picture: Picture): Colours {
  const { width, height } = picture;
  const enlarge = (chroma: Plane): Plane => {
    const plane = createPlane(picture);
    for (let y = 0, i = 0; y < height; y++) {
      const row = (y >> 1) * chroma.width;
      for (let x = 0; x < width; x++) plane.data[i++] = chroma.data[row + (x >> 1)];
    }
    return plane;
  };
  return [picture.y, enlarge(picture.u), enlarge(picture.v)];
}

/** Fewer levels and sweeps than the Motion bench uses, since whole regions average out what is lost. */
const QUICK_FLOW = resolveParams(variationalMethod, undefined, {
  ratio: 0.5,
  warps: 1,
  iterations: 5,
}) as unknown as VariationalSettings;

/** From each pixel of `current` to its match in `reference`. */
export function flowBetween(current: Picture, reference: Picture): Flow {
  return completed(variationalEstimator.estimate({ current, reference }, QUICK_FLOW)).flow;
}

function halved({ width, height, y: { data } }: Picture): Picture {
  const half = createPicture({ width: width >> 1, height: height >> 1 });
  for (let y = 0, i = 0; y < half.height; y++) {
    for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2)
      half.y.data[i++] = (data[at] + data[at + 1] + data[at + width] + data[at + width + 1] + 2) >> 2;
  }
  return half;
}

/** Pictures with a shorter side than this are not halved. */
const SMALL = 64;

/** The same at half the resolution, for a quarter of the work. */
export function coarseFlowBetween(current: Picture, reference: Picture): Flow {
  if (Math.min(current.width, current.height) < SMALL) return flowBetween(current, reference);
  return resizeFlow(flowBetween(halved(current), halved(reference)), current);
}

/** The frame that a frame's motion is measured against: the one before, or for the first the one after. */
export function neighbourOf(clip: Clip, index: number): Picture {
  return clip.frame(index > 0 ? index - 1 : Math.min(1, clip.frameCount - 1));
}
