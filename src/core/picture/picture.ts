/**
 * Pictures as the lab sees them: 8-bit Y'CbCr 4:2:0, limited range, of any size.
 * A picture that has been handed on is never written to again, so it can be shared freely.
 */
import { clamp, type Point, type Rect, type Size } from './geometry.ts';

/** One component, in raster order with no padding between rows. */
export interface Plane extends Size {
  readonly data: Uint8Array;
}

export interface Picture extends Size {
  readonly y: Plane;
  readonly u: Plane;
  readonly v: Plane;
}

export const PLANE_NAMES = ['y', 'u', 'v'] as const;
export const MID_GREY = 128;

export function createPlane({ width, height }: Size): Plane {
  return { width, height, data: new Uint8Array(width * height) };
}

export function chromaSize({ width, height }: Size): Size {
  return { width: (width + 1) >> 1, height: (height + 1) >> 1 };
}

/** The bytes that one picture of this size takes. */
export function pictureBytes(size: Size): number {
  const chroma = chromaSize(size);
  return size.width * size.height + 2 * chroma.width * chroma.height;
}

export function pictureOf(y: Plane, u: Plane, v: Plane): Picture {
  return { width: y.width, height: y.height, y, u, v };
}

/** A mid-grey picture. */
export function createPicture(size: Size): Picture {
  const picture = pictureOf(createPlane(size), createPlane(chromaSize(size)), createPlane(chromaSize(size)));
  for (const name of PLANE_NAMES) picture[name].data.fill(MID_GREY);
  return picture;
}

/** Builds a picture plane by plane. `shift` is 0 for luma and 1 for chroma, which has half the samples each way. */
export function mapPlanes(picture: Picture, transform: (plane: Plane, shift: 0 | 1) => Plane): Picture {
  return pictureOf(transform(picture.y, 0), transform(picture.u, 1), transform(picture.v, 1));
}

export function copyPicture(picture: Picture): Picture {
  return mapPlanes(picture, copyPlane);
}

export function copyPlane({ width, height, data }: Plane): Plane {
  return { width, height, data: data.slice() };
}

/** The sample at a position, with the edge samples repeated outside the plane. */
export function sampleAt(plane: Plane, x: number, y: number): number {
  return plane.data[clamp(y, 0, plane.height - 1) * plane.width + clamp(x, 0, plane.width - 1)];
}

/** Cuts out `rect`. Where it reaches outside the plane, the edge samples are repeated. */
export function cropPlane(plane: Plane, rect: Rect): Plane {
  const cropped = createPlane(rect);
  const left = clamp(-rect.x, 0, rect.width);
  const right = clamp(plane.width - rect.x, left, rect.width);
  for (let y = 0; y < rect.height; y++) {
    const from = clamp(rect.y + y, 0, plane.height - 1) * plane.width;
    const to = y * rect.width;
    cropped.data.fill(plane.data[from], to, to + left);
    cropped.data.set(plane.data.subarray(from + rect.x + left, from + rect.x + right), to + left);
    cropped.data.fill(plane.data[from + plane.width - 1], to + right, to + rect.width);
  }
  return cropped;
}

/** Cuts out `rect`, whose corner should lie on even coordinates to keep chroma aligned. */
export function cropPicture(picture: Picture, rect: Rect): Picture {
  return mapPlanes(picture, (plane, shift) =>
    cropPlane(plane, shift ? { x: rect.x >> 1, y: rect.y >> 1, ...chromaSize(rect) } : rect),
  );
}

/** Writes `patch` into `target`, from a corner on even coordinates. What reaches beyond the right or lower edge is left out. */
export function pastePicture(target: Picture, patch: Picture, corner: Point): void {
  for (const name of PLANE_NAMES) {
    const [from, to, shift] = [patch[name], target[name], name === 'y' ? 0 : 1];
    const [x, y] = [corner.x >> shift, corner.y >> shift];
    const [columns, rows] = [Math.min(from.width, to.width - x), Math.min(from.height, to.height - y)];
    for (let row = 0; row < rows && columns > 0; row++)
      to.data.set(from.data.subarray(row * from.width, row * from.width + columns), (y + row) * to.width + x);
  }
}

/** Surrounds a plane with `margin` repeats of its edge samples. */
export function padPlane(plane: Plane, margin: number): Plane {
  return cropPlane(plane, {
    x: -margin,
    y: -margin,
    width: plane.width + 2 * margin,
    height: plane.height + 2 * margin,
  });
}

/** `a − b`, sample by sample. */
export function difference({ data: a }: Plane, { data: b }: Plane): Int16Array {
  const result = new Int16Array(a.length);
  for (let i = 0; i < result.length; i++) result[i] = a[i] - b[i];
  return result;
}
