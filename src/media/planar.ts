/** Planar Y'CbCr frames of any sampling and depth, converted to the lab's 8-bit 4:2:0. */
import type { Size } from '../core/picture/geometry.ts';
import {
  chromaSize,
  createPicture,
  createPlane,
  pictureOf,
  type Picture,
  type Plane,
} from '../core/picture/picture.ts';
import { resamplePlane } from '../core/picture/resize.ts';

export interface PlanarLayout {
  /** How many luma samples a chroma sample spans across and down. Absent for grey. */
  readonly chromaSpan?: readonly [number, number];
  /** Above 8 bits, a sample is two bytes, low byte first. */
  readonly depth: number;
  readonly hasAlpha?: boolean;
}

export const I420: PlanarLayout = { chromaSpan: [2, 2], depth: 8 };

function storedChromaSize({ width, height }: Size, [across, down]: readonly [number, number]): Size {
  return { width: Math.ceil(width / across), height: Math.ceil(height / down) };
}

export function planarFrameBytes(size: Size, { chromaSpan, depth, hasAlpha }: PlanarLayout): number {
  const chroma = chromaSpan ? storedChromaSize(size, chromaSpan) : { width: 0, height: 0 };
  return (
    (size.width * size.height * (hasAlpha ? 2 : 1) + 2 * chroma.width * chroma.height) * Math.ceil(depth / 8)
  );
}

export function readPlanarFrame(bytes: Uint8Array, size: Size, { chromaSpan, depth }: PlanarLayout): Picture {
  let offset = 0;
  const nextPlane = (planeSize: Size): Plane => {
    const start = offset;
    offset += planeSize.width * planeSize.height * Math.ceil(depth / 8);
    return readPlane(bytes.subarray(start, offset), planeSize, depth);
  };
  const y = nextPlane(size);
  if (!chromaSpan) return { ...createPicture(size), y };

  const [across, down] = chromaSpan;
  const [u, v] = [0, 1].map(() => {
    const stored = nextPlane(storedChromaSize(size, chromaSpan));
    if (across === 2 && down === 2) return stored;
    return resamplePlane(stored, chromaSize(size), { x: 0, y: 0, width: 2 / across, height: 2 / down });
  });
  return pictureOf(y, u, v);
}

function readPlane(bytes: Uint8Array, { width, height }: Size, depth: number): Plane {
  if (depth === 8) return { width, height, data: new Uint8Array(bytes) };
  const plane = createPlane({ width, height });
  const half = 1 << (depth - 9);
  for (let i = 0; i < plane.data.length; i++) {
    plane.data[i] = Math.min(255, (bytes[2 * i] + 256 * bytes[2 * i + 1] + half) >> (depth - 8));
  }
  return plane;
}

/** What reading this layout changes. */
export function describeConversion({ chromaSpan, depth, hasAlpha }: PlanarLayout): string[] {
  const isResampled = chromaSpan && chromaSpan.join() !== '2,2';
  return [
    ...(depth > 8 ? [`${depth}-bit samples were rounded to 8 bits.`] : []),
    ...(isResampled ? ['Chroma was resampled to 4:2:0.'] : []),
    ...(hasAlpha ? ['The alpha plane was left out.'] : []),
  ];
}
