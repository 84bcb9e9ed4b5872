/** Where a frame lies on the sprite. */
import type { Affine } from '../../../motion/regions/affine.ts';
import type { Size } from '../../../picture/geometry.ts';

/** Offsets are sent in these parts of a pixel. */
const PRECISION = 8;
/** A sprite reaches at most this far beyond its first frame, on each side. */
const WIDEST_MARGIN = 512;

/**
 * Six whole numbers: the offset from the frame's corner to its place on the sprite, and how much that offset grows
 * across the frame's width and down its height. The order is that of an `Affine`.
 */
export type View = readonly number[];

const spansOf = ({ width, height }: Size): number[] => [1, width, height, 1, width, height];

export function mapOfView(view: View, size: Size): Affine {
  return spansOf(size).map((span, i) => view[i] / (PRECISION * span));
}

export function viewOfMap(map: Affine, size: Size): View {
  return spansOf(size).map((span, i) => Math.round(map[i] * PRECISION * span));
}

function marginOf({ width, height }: Size): Size {
  const margin = (side: number): number => Math.min(WIDEST_MARGIN, 16 * Math.ceil(side / 8));
  return { width: margin(width), height: margin(height) };
}

/** The room in which a sprite is built. */
export function canvasOf(size: Size): Size {
  const margin = marginOf(size);
  return { width: size.width + 2 * margin.width, height: size.height + 2 * margin.height };
}

/** The view of a sprite's first frame. */
export function firstView(size: Size): View {
  const margin = marginOf(size);
  return viewOfMap([margin.width, 0, 0, margin.height, 0, 0], size);
}
