/**
 * Objects without masks: layers that each follow one affine motion, after Wang and Adelson (1994). The layers of the
 * last frame are fitted again, a new one is tried where none of them predicts well, and each pixel joins the best.
 */
import { heap } from '../../../kernels/kernels.ts';
import { AT_REST, translation, type Affine } from '../../../motion/regions/affine.ts';
import { searchBlocks } from '../../../motion/regions/fit.ts';
import { runsOfRect, runsOfRegions, type Runs } from '../../../motion/regions/geometry.ts';
import { RegionMatcher, type LumaPair } from '../../../motion/regions/matcher.ts';
import { inPixels, vectorAt } from '../../../motion/block/field.ts';
import type { Clip } from '../../../picture/clip.ts';
import { windowSums } from '../../../picture/filters.ts';
import { cellRect } from '../../../picture/geometry.ts';
import { areaOf, fullMask, type Mask } from '../../../picture/mask.ts';
import { maskOf, type ObjectMap } from '../../../picture/partition.ts';
import { createPlane, type Plane } from '../../../picture/picture.ts';
import { close, open } from '../../../shape/morphology.ts';
import { fillHoles, findRegions, removeSmallRegions } from '../../../shape/regions.ts';
import { warpNearest } from '../plane/warp.ts';
import { register } from '../sprite/register.ts';

const WINDOW_RADIUS = 2;
const WINDOW_AREA = 25;
/** In levels per pixel: errors count up to the first; a pixel leaves its layer for a gain of the second; above the third it is ill predicted. */
const LARGEST_ERROR = 24;
const LOYALTY = 1;
const POOR_ERROR = 3;
/** Of the frame. */
const SMALLEST_PART = 0.008;
/** A new layer must cut the error of the pixels that it wins to this part, and an old one the background's error on its pixels to that. */
const WORTHWHILE = 0.75;
const STILL_WORTHWHILE = 0.95;
const SEEDS_TRIED = 3;
const SEARCH = { block: 8, range: 12 };

interface Layering {
  readonly labels: ObjectMap;
  /** By layer. A layer that has died has none. */
  readonly motions: readonly (Affine | undefined)[];
}

/** The clip with its layers as objects. They are found frame after frame, and kept as runs. */
export function withMotionLayers(clip: Clip, count: number): Clip {
  const found: Runs[][] = [];
  let last: Layering | undefined;
  const objects = (index: number): ObjectMap => {
    const map = createPlane(clip);
    if (clip.frameCount === 1) return map;
    while (found.length <= index) {
      // The first frame can only look ahead.
      const at = found.length;
      last = splitFrame(
        { current: clip.frame(at).y, reference: clip.frame(at === 0 ? 1 : at - 1).y },
        count,
        last,
      );
      if (at === 0) last = { ...last, motions: last.motions.map((motion) => motion?.map((value) => -value)) };
      found.push(runsOf(last.labels, count).slice(1));
    }
    found[index].forEach((runs, layer) => {
      for (let run = 0; run < runs.length; run += 3) {
        const start = runs[run + 1] * map.width + runs[run];
        map.data.fill(layer + 1, start, start + runs[run + 2]);
      }
    });
    return map;
  };
  return { ...clip, objects, opacity: undefined };
}

function runsOf({ width, height, data }: ObjectMap, count: number): Runs[] {
  return runsOfRegions({ width, height, labels: Int32Array.from(data), count });
}

function splitFrame(pair: LumaPair, count: number, last?: Layering): Layering {
  const { current, reference } = pair;
  const frame = { x: 0, y: 0, width: current.width, height: current.height };
  const smallest = Math.max(WINDOW_AREA, SMALLEST_PART * current.data.length);
  const field = searchBlocks(pair, SEARCH.block, SEARCH.range, 1);
  const roughly = register(current, reference, last ? maskOf(last.labels, 0) : fullMask(current));
  return heap.scope(() => {
    const matcher = new RegionMatcher(pair);
    /** Descends from `start`, or from a block's vector within the mask if that predicts better. */
    const fit = (mask: Mask, start: Affine): Affine => {
      const runs = runsOf(mask, 2)[1];
      const blocks = [...field.dx.keys()].filter((block) => {
        const { x, y, width, height } = cellRect(field.grid, block);
        return mask.data[(y + (height >> 1)) * mask.width + x + (width >> 1)];
      });
      const tried = blocks.filter((_, i) => i % Math.ceil(blocks.length / 12) === 0);
      const starts = [start, ...tried.map((block) => translation(inPixels(vectorAt(field, block))))];
      const errors = starts.map((motion) => matcher.error(runs, motion));
      return matcher.descend(runs, starts[errors.indexOf(Math.min(...errors))], 0).motion;
    };
    const errorsOf = (motion: Affine): Uint16Array => {
      const squares = new Float32Array(current.data.length);
      const errors = createPlane(current);
      matcher.error(runsOfRect(frame), motion, squares);
      for (let i = 0; i < squares.length; i++)
        errors.data[i] = Math.min(LARGEST_ERROR, Math.sqrt(squares[i]) + 0.5);
      return windowSums(errors, WINDOW_RADIUS);
    };

    // The robust fit finds the background, and a finer one on what it predicts well keeps any layer from doing better there.
    const explained = Uint8Array.from(errorsOf(roughly), (error, i) =>
      Number(error < POOR_ERROR * WINDOW_AREA && !last?.labels.data[i]),
    );
    const camera = explained.includes(1) ? fit({ ...current, data: explained }, roughly) : roughly;
    const cameraErrors = errorsOf(camera);
    const motions: (Affine | undefined)[] = Array.from({ length: count }, (_, layer) =>
      layer === 0 ? camera : undefined,
    );
    const errors = motions.map((motion) => motion && cameraErrors);

    const expected = createPlane(current);
    for (let layer = 1; last && layer < count; layer++) {
      const [shape, before] = [maskOf(last.labels, layer), last.motions[layer]];
      const moved = before && warpNearest(shape, before, frame);
      if (!moved || areaOf(moved) < smallest) continue;
      const motion = fit(moved, before);
      const found = errorsOf(motion);
      if (sumWithin(found, moved) > STILL_WORTHWHILE * sumWithin(cameraErrors, moved)) continue;
      [motions[layer], errors[layer]] = [motion, found];
      warpNearest(shape, motion, frame).data.forEach((inside, i) => inside && (expected.data[i] = layer));
    }

    for (let layer = motions.indexOf(undefined); layer > 0; layer = motions.indexOf(undefined)) {
      const lowest = lowestOf(errors, current);
      const candidates = poorPatches(lowest, current, smallest).map((seed) => {
        const motion = fit(seed, AT_REST);
        const found = errorsOf(motion);
        return { motion, found, area: areaWon(found, lowest, current, smallest) };
      });
      const best = candidates.sort((a, b) => b.area - a.area).at(0);
      if (!best?.area) break;
      [motions[layer], errors[layer]] = [best.motion, best.found];
    }
    const labels = assign(errors, expected, smallest);
    return {
      labels,
      motions: motions.map((motion, layer) =>
        layer === 0 || labels.data.includes(layer) ? motion : undefined,
      ),
    };
  });
}

function sumWithin(errors: Uint16Array, { data }: Mask): number {
  let sum = 0;
  for (let i = 0; i < data.length; i++) sum += errors[i] * data[i];
  return sum;
}

function lowestOf(errors: readonly (Uint16Array | undefined)[], { data }: Plane): Uint16Array {
  const lowest = new Uint16Array(data.length).fill(0xffff);
  for (const layer of errors)
    for (let i = 0; layer && i < lowest.length; i++) lowest[i] = Math.min(lowest[i], layer[i]);
  return lowest;
}

/** The largest patches that no layer predicts well. */
function poorPatches(lowest: Uint16Array, size: Plane, smallest: number): Mask[] {
  const poor = { ...size, data: size.data.map((_, i) => Number(lowest[i] > POOR_ERROR * WINDOW_AREA)) };
  return findRegions(removeSmallRegions(open(poor, 1), smallest))
    .map((region) => {
      const mask = createPlane(size);
      for (const { start, end } of region) mask.data.fill(1, start, end);
      return mask;
    })
    .sort((a, b) => areaOf(b) - areaOf(a))
    .slice(0, SEEDS_TRIED);
}

/** The pixels, in patches worth a layer, that a new motion predicts much better than any other. */
function areaWon(found: Uint16Array, lowest: Uint16Array, size: Plane, smallest: number): number {
  const won = {
    ...size,
    data: size.data.map((_, i) => Number(found[i] + LOYALTY * WINDOW_AREA < WORTHWHILE * lowest[i])),
  };
  return areaOf(removeSmallRegions(open(won, 1), smallest));
}

/** Where motion cannot tell, as in flat areas, a pixel stays in the layer that it is `expected` in. */
function assign(
  errors: readonly (Uint16Array | undefined)[],
  expected: ObjectMap,
  smallest: number,
): ObjectMap {
  const best = createPlane(expected);
  const lowest = new Int32Array(best.data.length).fill(0xffff);
  errors.forEach((layerErrors, layer) =>
    layerErrors?.forEach((error, i) => {
      const cost = error - (expected.data[i] === layer ? LOYALTY * WINDOW_AREA : 0);
      if (cost >= lowest[i]) return;
      lowest[i] = cost;
      best.data[i] = layer;
    }),
  );
  const labels = createPlane(expected);
  for (let layer = 1; layer < errors.length; layer++) {
    const tidy = fillHoles(
      close(removeSmallRegions(open(maskOf(best, layer), WINDOW_RADIUS), smallest), WINDOW_RADIUS),
    );
    tidy.data.forEach((inside, i) => inside && (labels.data[i] = layer));
  }
  return labels;
}
