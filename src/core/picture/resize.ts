/** Resampling by a Catmull-Rom cubic, widened when shrinking so that fine detail does not alias. */
import { clamp, type Rect, type Size } from './geometry.ts';
import { chromaSize, createPlane, mapPlanes, type Picture, type Plane } from './picture.ts';

/** The largest centred part of `from` that has the proportions of `to`. */
export function cropToFit(from: Size, to: Size): Rect {
  const scale = Math.min(from.width / to.width, from.height / to.height);
  const width = to.width * scale;
  const height = to.height * scale;
  return { x: (from.width - width) / 2, y: (from.height - height) / 2, width, height };
}

/** Scales a picture to `size`, and keeps its proportions by cropping. */
export function resizePicture(picture: Picture, size: Size): Picture {
  const crop = cropToFit(picture, size);
  const scale = crop.width / size.width;
  return mapPlanes(picture, (plane, shift) =>
    resamplePlane(plane, shift ? chromaSize(size) : size, {
      x: crop.x / (1 << shift),
      y: crop.y / (1 << shift),
      width: scale,
      height: scale,
    }),
  );
}

/** Resamples a plane to `size`. `first` is the area of `plane` that the first new sample covers. */
export function resamplePlane(plane: Plane, size: Size, first: Rect): Plane {
  const across = tapsFor(size.width, first.x, first.width, plane.width);
  const down = tapsFor(size.height, first.y, first.height, plane.height);
  const resized = createPlane(size);
  const line = new Float32Array(plane.width);
  for (let y = 0; y < size.height; y++) {
    line.fill(0);
    for (const { position, weight } of down[y]) {
      const row = position * plane.width;
      for (let x = 0; x < plane.width; x++) line[x] += weight * plane.data[row + x];
    }
    for (let x = 0; x < size.width; x++) {
      let sum = 0.5;
      for (const { position, weight } of across[x]) sum += weight * line[position];
      resized.data[y * size.width + x] = clamp(sum, 0, 255);
    }
  }
  return resized;
}

interface Tap {
  readonly position: number;
  readonly weight: number;
}

function tapsFor(count: number, start: number, step: number, available: number): Tap[][] {
  const stretch = Math.max(1, step);
  return Array.from({ length: count }, (_, index) => {
    const centre = start + (index + 0.5) * step - 0.5;
    const taps: Tap[] = [];
    for (let at = Math.ceil(centre - 2 * stretch); at < centre + 2 * stretch; at++) {
      const weight = catmullRom(Math.abs(at - centre) / stretch);
      if (weight !== 0) taps.push({ position: clamp(at, 0, available - 1), weight });
    }
    const total = taps.reduce((sum, tap) => sum + tap.weight, 0);
    return taps.map(({ position, weight }) => ({ position, weight: weight / total }));
  });
}

function catmullRom(distance: number): number {
  return distance < 1
    ? (1.5 * distance - 2.5) * distance * distance + 1
    : ((-0.5 * distance + 2.5) * distance - 4) * distance + 2;
}
