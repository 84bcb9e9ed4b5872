/** The background where it was never coded: behind objects that have been hidden or moved. */
import type { Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import {
  chromaSize,
  createPicture,
  createPlane,
  MID_GREY,
  type Picture,
  type Plane,
} from '../../../picture/picture.ts';
import { createRaster, rasterOf, sampleBilinear, type Raster } from '../../../picture/raster.ts';
import { dilate, erode } from '../../../shape/morphology.ts';
import { chromaMask } from '../../texture/samples.ts';
import { cropSamples, frameFrom, maskInFrame, pictureFrom, type ObjectPlane } from '../plane/plane.ts';

/** Masks are seldom exact, so the background this near an object that has gone would show its ghost. */
const GHOSTLY_RIM = 2;

export const Origin = { coded: 0, behind: 1, filled: 2 } as const;

export interface Uncovered {
  readonly picture: Picture;
  /** An `Origin` for each pixel. */
  readonly origins: Plane;
}

export function samplesInFrame({ samples, box }: ObjectPlane, size: Size): Picture {
  return pictureFrom(cropSamples(samples, frameFrom(box, size)));
}

/** Takes each pixel from the background's own plane, else from what is known `behind` it, else from its surroundings. */
export function uncover(
  size: Size,
  own: ObjectPlane | undefined,
  behind: ObjectPlane | undefined,
  gone: readonly ObjectPlane[],
): Uncovered {
  const origins = createPlane(size);
  origins.data.fill(Origin.filled);
  const mark = ({ data }: Mask, origin: number): void =>
    data.forEach((inside, i) => inside && (origins.data[i] = origin));
  if (own) mark(maskInFrame(own, size), Origin.coded);
  for (const plane of gone) mark(dilate(maskInFrame(plane, size), GHOSTLY_RIM), Origin.filled);
  if (behind) {
    const known = erode(maskInFrame(behind, size), gone.length > 0 ? GHOSTLY_RIM : 0);
    mark(
      { ...known, data: known.data.map((inside, i) => Number(inside && origins.data[i] === Origin.filled)) },
      Origin.behind,
    );
  }
  const [first, second] = [own, behind].map((plane) =>
    plane ? samplesInFrame(plane, size) : createPicture(size),
  );
  const where = (origin: number): Mask => ({
    ...origins,
    data: origins.data.map((found) => Number(found === origin)),
  });
  const masks = [where(Origin.behind), where(Origin.filled)];
  const chromaMasks = masks.map(chromaMask);
  const samples = (['y', 'u', 'v'] as const).map((name) => {
    const [isBehind, isHole] = name === 'y' ? masks : chromaMasks;
    const merged = {
      ...first[name],
      data: first[name].data.map((sample, i) => (isBehind.data[i] ? second[name].data[i] : sample)),
    };
    return { ...merged, data: Uint8Array.from(filled(rasterOf(merged), isHole.data).data, Math.round) };
  });
  return { picture: pictureFrom(samples), origins };
}

/** Halves the picture until no hole is left, and on the way back fills each hole from the level above. */
function filled(raster: Raster, isHole: Uint8Array): Raster {
  const { width, height, data } = raster;
  if (!isHole.includes(1)) return raster;
  if (data.length === 1) return { width, height, data: Float32Array.of(MID_GREY) };
  const half = createRaster(chromaSize(raster));
  const counts = new Uint8Array(half.data.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const at = (y >> 1) * half.width + (x >> 1);
      if (!isHole[i]) half.data[at] += (data[i] - half.data[at]) / ++counts[at];
    }
  }
  const above = filled(
    half,
    counts.map((count) => Number(count === 0)),
  );
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++)
      if (isHole[i]) data[i] = sampleBilinear(above, x / 2 - 0.25, y / 2 - 0.25);
  }
  return raster;
}
