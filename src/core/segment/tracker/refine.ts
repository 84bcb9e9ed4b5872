/** Stage 2: pixels near the predicted contour go to the side whose colours they resemble (Hu, section 3.3.2.2). */
import type { Flow } from '../../picture/flow.ts';
import { clamp } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Plane } from '../../picture/picture.ts';
import { blurRaster } from '../../picture/raster-filters.ts';
import { createRaster, rasterOf, warpRaster, type Raster } from '../../picture/raster.ts';
import { dilate, erode } from '../../shape/morphology.ts';
import type { Colours } from '../channels.ts';
import type { ContourTrackerSettings } from '../object-params.ts';
import { cellOf, paletteOf, type Palette } from './palette.ts';
import { above, relaxMask } from '../relax.ts';

/** The frame before, with its mask. */
export interface Example {
  readonly colours: Colours;
  readonly mask: Mask;
}

/** What speaks against the object, whatever the colours nearby say. */
export interface Guards {
  readonly marked: Palette;
  readonly background: Flow;
}

export interface Refinement {
  /** The logarithm of the likelihood ratio, object over background. NaN outside the band. */
  readonly odds: Raster;
  readonly mask: Mask;
}

/** Samples are taken from a square of this radius, at every other pixel. */
const SAMPLE_RADIUS = 8;
/** A level of chroma says as much as this many of luma. */
const CHROMA_WEIGHT = 2;
/** The density of a colour that has not been seen. It also limits the odds. */
const UNSEEN = 0.01;
const POTENTIAL = 0.3;
const PASSES = 4;

/** The Gaussian kernel by squared distance, out to three bandwidths. */
function kernelTable(bandwidth: number): Float32Array {
  return new Float32Array(Math.ceil(9 * bandwidth * bandwidth)).map((_, squared) =>
    Math.exp(-squared / (2 * bandwidth * bandwidth)),
  );
}

/** Compares a colour with the object's and the background's around (x, y) in the example, by kernel density estimates. */
function logOdds(
  { colours: [ys, us, vs], mask }: Example,
  x: number,
  y: number,
  colours: Colours,
  pixel: number,
  kernel: Float32Array,
): number {
  const { width, height, data: isObject } = mask;
  const luma = colours[0].data[pixel];
  const u = colours[1].data[pixel];
  const v = colours[2].data[pixel];
  let [inside, outside, insideCount, outsideCount] = [0, 0, 0, 0];
  for (let row = Math.max(0, y - SAMPLE_RADIUS); row <= y + SAMPLE_RADIUS && row < height; row++) {
    const end = row * width + Math.min(width - 1, x + SAMPLE_RADIUS);
    for (let i = row * width + Math.max(0, x - SAMPLE_RADIUS) + (row & 1); i <= end; i += 2) {
      const dy = ys.data[i] - luma;
      const du = CHROMA_WEIGHT * (us.data[i] - u);
      const dv = CHROMA_WEIGHT * (vs.data[i] - v);
      const squared = dy * dy + du * du + dv * dv;
      const likeness = squared < kernel.length ? kernel[squared] : 0;
      inside += isObject[i] * likeness;
      outside += (1 - isObject[i]) * likeness;
      insideCount += isObject[i];
      outsideCount += 1 - isObject[i];
    }
  }
  return Math.log((inside / (insideCount || 1) + UNSEEN) / (outside / (outsideCount || 1) + UNSEEN));
}

/** The mean absolute error around each pixel if it moved by `flow`, plus one level for noise. */
function matchingError(before: Plane, now: Plane, flow: Flow): Float32Array {
  const errors = warpRaster(rasterOf(before), flow);
  for (let i = 0; i < now.data.length; i++) errors.data[i] = 1 + Math.abs(errors.data[i] - now.data[i]);
  return blurRaster(errors, 1).data;
}

/** The share of a cell of colour space that counts as nothing. */
const RARE = 2e-4;
const [COLOUR_DOUBT, MOTION_DOUBT] = [0.5, 2];

/** Log odds, never above zero: from a colour that the marked object lacked, and from a better match under the background's motion. */
function doubtsOf(
  { marked, background }: Guards,
  motion: Flow,
  example: Example,
  colours: Colours,
): (pixel: number) => number {
  const scenery = paletteOf(example.colours, example.mask, 0);
  const [asObject, asBackground] = [motion, background].map((flow) =>
    matchingError(example.colours[0], colours[0], flow),
  );
  return (pixel) => {
    const cell = cellOf(colours, pixel);
    return (
      COLOUR_DOUBT * Math.min(0, Math.log((marked[cell] + RARE) / (scenery[cell] + RARE))) +
      MOTION_DOUBT * Math.min(0, Math.log(asBackground[pixel] / asObject[pixel]))
    );
  };
}

export function refineByColour(
  predicted: Raster,
  motion: Flow,
  example: Example,
  colours: Colours,
  { band, bandwidth, trust }: ContourTrackerSettings,
  guards?: Guards,
): Refinement {
  const { width, height } = predicted;
  const start = above(predicted, 0.5);
  const [inner, outer] = [erode(start, band).data, dilate(start, band).data];
  const nearby = blurRaster(predicted, band / 2).data;
  const kernel = kernelTable(bandwidth);
  const doubtAt = guards && doubtsOf(guards, motion, example, colours);
  const [odds, evidence] = [createRaster(predicted), createRaster(predicted)];
  odds.data.fill(NaN);
  for (let i = 0; i < inner.length; i++) {
    if (inner[i] === outer[i]) {
      evidence.data[i] = inner[i] ? Infinity : -Infinity;
      continue;
    }
    const x = clamp(Math.round((i % width) + motion.dx[i]), 0, width - 1);
    const y = clamp(Math.round(Math.floor(i / width) + motion.dy[i]), 0, height - 1);
    odds.data[i] = logOdds(example, x, y, colours, i, kernel) + (doubtAt?.(i) ?? 0);
    evidence.data[i] = odds.data[i] + trust * (predicted.data[i] + nearby[i] - 1);
  }
  return { odds, mask: relaxMask(evidence, POTENTIAL, PASSES) };
}
