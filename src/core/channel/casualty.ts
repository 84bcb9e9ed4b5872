/** A picture that has lost macroblocks, with all that a decoder still knows about it. */
import type { Point, Rect } from '../picture/geometry.ts';
import { PLANE_NAMES, type Picture, type Plane } from '../picture/picture.ts';

export const MACROBLOCK = 16;

/** One for each macroblock that has one, in pixels. */
export type Vectors = readonly (Point | undefined)[];

export interface Casualty {
  /** In whole macroblocks. Concealment writes into it. */
  readonly picture: Picture;
  /** 1 for each macroblock that is lost. */
  readonly lost: Uint8Array;
  readonly isIntra: boolean;
  /** The nearest anchor. A stream's first picture has none. */
  readonly reference?: Picture;
  /** Into `reference`. */
  readonly vectors: Vectors;
  /** What an I picture's macroblocks carry for the ones below them. */
  readonly intraVectors?: Vectors;
  /** The same frame of a base layer, with its vectors, both enlarged to this picture. */
  readonly base?: { readonly picture: Picture; readonly vectors: Vectors };
}

export function columnsOf({ picture }: Casualty): number {
  return picture.width / MACROBLOCK;
}

export function areaOf(casualty: Casualty, index: number): Rect {
  const columns = columnsOf(casualty);
  return {
    x: MACROBLOCK * (index % columns),
    y: MACROBLOCK * Math.floor(index / columns),
    width: MACROBLOCK,
    height: MACROBLOCK,
  };
}

/** The nearest macroblocks above and below that arrived. Those to the sides were mostly in the same packet. */
export function goodNeighbours(casualty: Casualty, index: number): (number | undefined)[] {
  const { lost } = casualty;
  return [-columnsOf(casualty), columnsOf(casualty)].map((step) => {
    let at = index + step;
    while (lost[at] === 1) at += step;
    return at >= 0 && at < lost.length ? at : undefined;
  });
}

/** Visits the three planes, with the part of each that lies under an area of luma. */
export function forPlanes(
  area: Rect,
  visit: (name: (typeof PLANE_NAMES)[number], part: Rect, shift: number) => void,
): void {
  PLANE_NAMES.forEach((name, plane) => {
    const shift = Math.min(1, plane);
    visit(
      name,
      { x: area.x >> shift, y: area.y >> shift, width: area.width >> shift, height: area.height >> shift },
      shift,
    );
  });
}

export function fillArea(plane: Plane, { x, y, width, height }: Rect, value: number): void {
  for (let row = y; row < y + height; row++)
    plane.data.fill(value, row * plane.width + x, row * plane.width + x + width);
}
