/** An object plane: one object at one instant, in the smallest box of whole macroblocks that holds it. */
import type { Rect, Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import { padRepetitively } from '../../../picture/padding.ts';
import { createPlane, cropPlane, pictureOf, type Picture, type Plane } from '../../../picture/picture.ts';
import { chromaMask } from '../../texture/samples.ts';
import type { MotionField } from './field.ts';

export const MACROBLOCK = 16;
export const BACKGROUND = 0;
/** The components are Y, Cb and Cr and, for an object with soft edges, its opacity. */
export const ALPHA = 3;

export interface Outline {
  readonly number: number;
  readonly box: Rect;
  /** In the box's own coordinates, as the samples are. */
  readonly mask: Mask;
}

export interface ObjectPlane extends Outline {
  /** Padded outside the mask. */
  readonly samples: readonly Plane[];
  readonly motion?: MotionField;
}

/** 1 for chroma, which has half the samples each way. */
export function shiftOf(component: number): 0 | 1 {
  return component === 1 || component === 2 ? 1 : 0;
}

export function componentsOf({ y, u, v }: Picture): Plane[] {
  return [y, u, v];
}

export function pictureFrom([y, u, v]: readonly Plane[]): Picture {
  return pictureOf(y, u, v);
}

/** The rectangle's place in one component. Its corner must be even. */
export function rectIn(component: number, { x, y, width, height }: Rect): Rect {
  const shift = shiftOf(component);
  return { x: x >> shift, y: y >> shift, width: (width + shift) >> shift, height: (height + shift) >> shift };
}

/** Outside the samples, their edges repeat. */
export function cropSamples(samples: readonly Plane[], rect: Rect): Plane[] {
  return samples.map((plane, component) => cropPlane(plane, rectIn(component, rect)));
}

/** Cuts out `rect`, with zeros where it reaches outside the plane. */
export function cutOut(plane: Plane, rect: Rect): Plane {
  const result = createPlane(rect);
  const [left, right] = [Math.max(0, rect.x), Math.min(plane.width, rect.x + rect.width)];
  if (left >= right) return result;
  for (let y = Math.max(0, rect.y); y < Math.min(plane.height, rect.y + rect.height); y++) {
    const row = plane.data.subarray(y * plane.width + left, y * plane.width + right);
    result.data.set(row, (y - rect.y) * rect.width + left - rect.x);
  }
  return result;
}

/** The whole frame, in the coordinates of `box`. */
export function frameFrom(box: Rect, { width, height }: Size): Rect {
  return { x: -box.x, y: -box.y, width, height };
}

export function maskInFrame({ mask, box }: Outline, size: Size): Mask {
  return cutOut(mask, frameFrom(box, size));
}

/** The macroblocks that hold the pixels from (left, top) up to, but without, (right, bottom). */
export function boxOver(left: number, top: number, right: number, bottom: number): Rect {
  const [x, y] = [left, top].map((start) => MACROBLOCK * Math.floor(start / MACROBLOCK));
  const [endX, endY] = [right, bottom].map((end) => MACROBLOCK * Math.ceil(end / MACROBLOCK));
  return { x, y, width: endX - x, height: endY - y };
}

/** An empty mask has none. */
export function outlineOf(number: number, mask: Mask): Outline | undefined {
  const { width, data } = mask;
  const first = data.indexOf(1);
  if (first < 0) return undefined;
  const [top, bottom] = [Math.floor(first / width), Math.floor(data.lastIndexOf(1) / width) + 1];
  let [left, right] = [width, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = 0; x < left; x++) if (data[y * width + x]) left = x;
    for (let x = width; x > right; x--) if (data[y * width + x - 1]) right = x;
  }
  const box = boxOver(left, top, right, bottom);
  return { number, box, mask: cutOut(mask, box) };
}

/** The mask of each of `count` components. */
export function componentMasks(mask: Mask, count: number): Mask[] {
  const chroma = chromaMask(mask);
  return [mask, chroma, chroma, mask].slice(0, count);
}

export function padSamples(samples: readonly Plane[], masks: readonly Mask[]): Plane[] {
  return samples.map((plane, component) =>
    padRepetitively(plane, masks[component], MACROBLOCK >> shiftOf(component)),
  );
}

export function planeOf<Found extends Outline>(planes: readonly Found[], number: number): Found | undefined {
  return planes.find((plane) => plane.number === number);
}
