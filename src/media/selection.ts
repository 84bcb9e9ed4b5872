/** The part of a clip that is used, and its size. */
import { InputError } from '../core/input-error.ts';
import { checkSize, frameRateOf, type Clip, type FrameRate, type GroundTruth } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import type { Picture } from '../core/picture/picture.ts';
import { cropToFit, resizePicture } from '../core/picture/resize.ts';
import type { Footage } from './footage.ts';

export interface Selection {
  /** The first frame used, counted from 0. */
  readonly start?: number;
  /** The most frames to use, counted after `step`. */
  readonly frames?: number;
  /** Use every nth frame. The frame rate falls to match. */
  readonly step?: number;
  readonly resize?: Size;
  /** Replaces the file's own rate, before `step`. */
  readonly frameRate?: FrameRate;
}

function checkCount(name: string, value: number | undefined, lowest: number): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= lowest)) {
    throw new InputError(`${name} must be a whole number from ${lowest} up, not ${value}`);
  }
}

export function select({ clip, notes }: Footage, selection: Selection): Footage {
  checkCount('start', selection.start, 0);
  checkCount('frames', selection.frames, 1);
  checkCount('step', selection.step, 1);
  const { start = 0, step = 1, frames = Infinity, resize = clip, frameRate = clip.frameRate } = selection;
  checkSize(resize, 'The new size');
  if (start >= clip.frameCount)
    throw new InputError(`start is ${start}, but the last frame is ${clip.frameCount - 1}`);

  const isResized = resize.width !== clip.width || resize.height !== clip.height;
  const original = (index: number): number => start + index * step;
  const frame = (index: number): Picture =>
    isResized ? resizePicture(clip.frame(original(index)), resize) : clip.frame(original(index));
  const selected: Clip = {
    width: resize.width,
    height: resize.height,
    frameRate: frameRateOf(frameRate.numerator, frameRate.denominator * step),
    frameCount: Math.min(frames, Math.ceil((clip.frameCount - start) / step)),
    frame,
    truth: clip.truth && !isResized ? renumber(clip.truth, original) : undefined,
  };
  return { clip: selected, notes: isResized ? [...notes, describeResize(clip, resize)] : notes };
}

function renumber(truth: GroundTruth, original: (index: number) => number): GroundTruth {
  return {
    flow: (from, to) => truth.flow(original(from), original(to)),
    labels: (index) => truth.labels(original(index)),
  };
}

function describeResize(from: Size, to: Size): string {
  const crop = cropToFit(from, to);
  const [width, height] = [Math.round(crop.width), Math.round(crop.height)];
  const cropped = width < from.width || height < from.height ? `cropped to ${width}×${height} and ` : '';
  return `${from.width}×${from.height} was ${cropped}scaled to ${to.width}×${to.height}.`;
}
