/** Prediction through a mesh's motion, and the way back for the update step of temporal lifting (Hu, section 7.2.2). */
import { createFlow, type Flow } from '../../picture/flow.ts';
import type { Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { mapPlanes, type Picture } from '../../picture/picture.ts';
import { createRaster, rasterOf, type Raster } from '../../picture/raster.ts';
import { sampleAlong, sampleSharply, sinc } from './interpolation.ts';

export interface Square extends Point {
  readonly side: number;
}

/** A cell that blends four shifted copies of the reference instead of being warped. */
export interface OverlappedCell extends Square {
  /** The vectors at its corners in pixels: top left, top right, bottom left, bottom right. */
  readonly corners: readonly Point[];
}

export interface Warp {
  readonly flow: Flow;
  readonly overlapped: readonly OverlappedCell[];
}

/** ½(1 − cos πt), equations 7.14 and 7.15. */
function raisedCosine(t: number): number {
  const sine = ((Math.PI * t) / 2) * sinc(t / 2);
  return sine * sine;
}

/** Equation 7.13. Overwrites the cells in `predicted`. */
export function blendOverlapped(
  predicted: Raster,
  reference: Raster,
  cells: readonly OverlappedCell[],
  shift: number,
): void {
  const scale = 1 / (1 << shift);
  const most = cells.reduce(
    (sum, { side }) => sum + 4 * Math.ceil(side * scale) * Math.ceil(side * scale),
    0,
  );
  if (most === 0) return;
  const [xs, ys, weights] = [0, 1, 2].map(() => new Float32Array(most));
  const pixels = new Int32Array(most);
  const ramps: number[][] = [];
  let count = 0;
  for (const { x: left, y: top, side, corners } of cells) {
    const span = side >> shift;
    const ramp = (ramps[span] ??= Array.from({ length: span }, (_, k) => raisedCosine((k + 0.5) / span)));
    for (let row = 0, y = top >> shift; row < span && y < predicted.height; row++, y++) {
      for (let column = 0, x = left >> shift; column < span && x < predicted.width; column++, x++) {
        predicted.data[y * predicted.width + x] = 0;
        for (let k = 0; k < 4; k++, count++) {
          pixels[count] = y * predicted.width + x;
          xs[count] = x + scale * corners[k].x;
          ys[count] = y + scale * corners[k].y;
          weights[count] = (k & 1 ? ramp[column] : 1 - ramp[column]) * (k & 2 ? ramp[row] : 1 - ramp[row]);
        }
      }
    }
  }
  const samples = sampleSharply(reference, xs, ys);
  for (let i = 0; i < count; i++) predicted.data[pixels[i]] += weights[i] * samples[i];
}

/** Fetches each sample from where the warp points. The raster has the flow's size divided by 2^`shift`, rounded up. */
export function warpSharply(reference: Raster, { flow, overlapped }: Warp, shift = 0): Raster {
  const predicted = sampleAlong(reference, flow, shift);
  blendOverlapped(predicted, reference, overlapped, shift);
  return predicted;
}

export function predictPicture(reference: Picture, warp: Warp): Picture {
  return mapPlanes(reference, (plane, shift) => ({
    ...plane,
    data: new Uint8Array(new Uint8ClampedArray(warpSharply(rasterOf(plane), warp, shift).data).buffer),
  }));
}

export interface InverseWarp {
  /** From each pixel of the reference to the pixels that were predicted from it. */
  readonly flow: Flow;
  /** How much each pixel of the reference was used: 0 where it is hidden in the current picture. */
  readonly cover: Raster;
}

/** Every pixel of the mask hands its negated vector to the four pixels around its match. This also works where the mesh folds. */
export function invertWarp({ width, height, dx, dy }: Flow, mask: Mask): InverseWarp {
  const flow = createFlow(mask);
  const cover = createRaster(mask);
  const [backX, backY, used] = [flow.dx, flow.dy, cover.data];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (!mask.data[i]) continue;
      if (dx[i] === 0 && dy[i] === 0) {
        used[i]++;
        continue;
      }
      const left = Math.floor(x + dx[i]);
      const top = Math.floor(y + dy[i]);
      const across = x + dx[i] - left;
      const down = y + dy[i] - top;
      for (let k = 0; k < 4; k++) {
        const column = left + (k & 1);
        const row = top + (k >> 1);
        const weight = (k & 1 ? across : 1 - across) * (k & 2 ? down : 1 - down);
        if (weight === 0 || column < 0 || row < 0 || column >= width || row >= height) continue;
        const at = row * width + column;
        backX[at] -= weight * dx[i];
        backY[at] -= weight * dy[i];
        used[at] += weight;
      }
    }
  }
  for (let i = 0; i < used.length; i++) {
    if (used[i] === 0) continue;
    backX[i] /= used[i];
    backY[i] /= used[i];
  }
  return { flow, cover };
}

/** Warps a raster of the current picture onto the reference, times `gain`. It fades where the reference was little used. */
export function warpBack(raster: Raster, { flow, cover }: InverseWarp, shift: number, gain: number): Raster {
  const carried = sampleAlong(raster, flow, shift);
  const { width, height, data } = carried;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++)
      data[i] *= gain * Math.min(1, cover.data[(y * cover.width + x) << shift]);
  }
  return carried;
}
