/** The part of a clip that is used, and its size. */
import { InputError } from '../core/input-error.ts';
import {
  checkFrameCount,
  checkSize,
  frameRateOf,
  type Clip,
  type ClipFormat,
  type FrameRate,
  type GroundTruth,
} from '../core/picture/clip.ts';
import type { Rect, Size } from '../core/picture/geometry.ts';
import { cropPicture, type Picture } from '../core/picture/picture.ts';
import { cropToFit, resizePicture } from '../core/picture/resize.ts';
import { ASSUMED_RATE_NOTE, type Footage } from './footage.ts';

export interface Selection {
  /** The first frame used, counted from 0. */
  readonly start?: number;
  /** The most frames to use, counted after `step`. */
  readonly frames?: number;
  /** Use every nth frame. The frame rate falls to match. */
  readonly step?: number;
  /** Cut out before `resize`. Its corner moves left and up to even coordinates, where chroma has one too. */
  readonly crop?: Rect;
  /** If the proportions differ, the middle of the picture is kept. */
  readonly resize?: Size;
  /** Replaces the file's own rate, before `step`. */
  readonly frameRate?: FrameRate;
}

/** A checked selection, with the size and rate of its result. It does not need to know the clip's length. */
export interface Plan extends Size {
  readonly frameRate: FrameRate;
  /** The most frames to use. */
  readonly frames: number;
  /** The number that a selected frame has in the whole clip. */
  readonly original: (index: number) => number;
  /** How many frames are used of a clip that has `total`. */
  readonly count: (total: number) => number;
  /** The part of each picture that is used. */
  readonly kept: Rect;
  readonly reframe: (picture: Picture) => Picture;
  /** The notes on the result, given those on the whole clip. */
  readonly annotate: (notes: readonly string[]) => string[];
}

export function planSelection(format: Omit<ClipFormat, 'frameCount'>, selection: Selection): Plan {
  checkCount('start', selection.start, 0);
  checkCount('frames', selection.frames, 1);
  checkCount('step', selection.step, 1);
  const { start = 0, step = 1, frames = Infinity, frameRate = format.frameRate } = selection;
  checkCount("The frame rate's numerator", frameRate.numerator, 1);
  checkCount("The frame rate's denominator, times step,", frameRate.denominator * step, 1);
  const crop = selection.crop && alignCrop(selection.crop, format);
  const cropped = crop ?? { x: 0, y: 0, width: format.width, height: format.height };
  const { width, height } = selection.resize ?? cropped;
  checkSize({ width, height }, 'The new size');
  const isResized = width !== cropped.width || height !== cropped.height;
  const middle = cropToFit(cropped, { width, height });
  return {
    width,
    height,
    kept: { ...middle, x: cropped.x + middle.x, y: cropped.y + middle.y },
    frameRate: frameRateOf(frameRate.numerator, frameRate.denominator * step),
    frames,
    original: (index) => start + index * step,
    count: (total) => Math.min(frames, Math.ceil((total - start) / step)),
    reframe(picture) {
      const part = crop ? cropPicture(picture, crop) : picture;
      return isResized ? resizePicture(part, { width, height }) : part;
    },
    annotate: (notes) => [
      ...notes.filter((note) => !(selection.frameRate && note === ASSUMED_RATE_NOTE)),
      ...(crop ? [`${named(format)} was cropped to ${named(crop)} from (${crop.x}, ${crop.y}).`] : []),
      ...(isResized ? [describeResize(cropped, { width, height })] : []),
    ],
  };
}

export function checkStart({ original }: Plan, total: number): void {
  if (original(0) >= total)
    throw new InputError(`start is ${original(0)}, but the last frame is ${total - 1}`);
}

export function select({ clip, notes }: Footage, selection: Selection): Footage {
  const plan = planSelection(clip, selection);
  const { width, height, frameRate, original, reframe } = plan;
  checkStart(plan, clip.frameCount);
  const frameCount = plan.count(clip.frameCount);
  checkFrameCount(frameCount, 'The selection');
  const keepsTruth = !selection.crop && width === clip.width && height === clip.height;
  const selected: Clip = {
    width,
    height,
    frameRate,
    frameCount,
    wholeSize: { width: clip.width, height: clip.height },
    frame: (index) => reframe(clip.frame(original(index))),
    truth: clip.truth && keepsTruth ? renumber(clip.truth, original) : undefined,
  };
  const loss =
    clip.truth && !keepsTruth ? ['The true motion holds only for the whole picture at its own size.'] : [];
  return { clip: selected, notes: [...plan.annotate(notes), ...loss] };
}

function checkCount(name: string, value: number | undefined, lowest: number): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= lowest)) {
    throw new InputError(`${name} must be a whole number from ${lowest} up, not ${value}`);
  }
}

function alignCrop({ x, y, width, height }: Rect, picture: Size): Rect {
  checkCount("The crop's left edge", x, 0);
  checkCount("The crop's top edge", y, 0);
  checkSize({ width, height }, 'The crop');
  if (x + width > picture.width || y + height > picture.height) {
    throw new InputError(
      `A crop of ${width}×${height} from (${x}, ${y}) reaches outside the picture of ${named(picture)}`,
    );
  }
  return { x: x & ~1, y: y & ~1, width, height };
}

function renumber(truth: GroundTruth, original: (index: number) => number): GroundTruth {
  const { labels } = truth;
  return {
    flow: (from, to) => truth.flow(original(from), original(to)),
    labels: labels && ((index) => labels(original(index))),
  };
}

function named({ width, height }: Size): string {
  return `${Math.round(width)}×${Math.round(height)}`;
}

function describeResize(from: Size, to: Size): string {
  const kept = named(cropToFit(from, to));
  return `${named(from)} was ${kept === named(from) ? '' : `cropped to ${kept} and `}scaled to ${named(to)}.`;
}
