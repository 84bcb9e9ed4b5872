/** Morphology on grey planes, with square windows of side 2·radius + 1. */
import { copyPlane, createPlane, type Plane } from '../picture/picture.ts';

function invert({ width, height, data }: Plane): Plane {
  const inverted = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) inverted[i] = 255 - data[i];
  return { width, height, data: inverted };
}

/** The highest value in each pixel's window. */
export function dilateGrey(plane: Plane, radius: number): Plane {
  const { width, height, data } = plane;
  const across = data.slice();
  for (let shift = 1; shift <= radius; shift++) {
    for (let row = 0; row < data.length; row += width) {
      for (let i = row + shift; i < row + width; i++) {
        across[i] = Math.max(across[i], data[i - shift]);
        across[i - shift] = Math.max(across[i - shift], data[i]);
      }
    }
  }
  const dilated = across.slice();
  for (let shift = width; shift <= radius * width; shift += width) {
    for (let i = shift; i < data.length; i++) {
      dilated[i] = Math.max(dilated[i], across[i - shift]);
      dilated[i - shift] = Math.max(dilated[i - shift], across[i]);
    }
  }
  return { width, height, data: dilated };
}

export function erodeGrey(plane: Plane, radius: number): Plane {
  return invert(dilateGrey(invert(plane), radius));
}

/** Dilation less erosion over 3×3. */
export function morphologicalGradient(plane: Plane): Plane {
  const [high, low] = [dilateGrey(plane, 1).data, erodeGrey(plane, 1).data];
  const gradient = createPlane(plane);
  for (let i = 0; i < high.length; i++) gradient.data[i] = high[i] - low[i];
  return gradient;
}

/** Lets `marker` spread for as far as it stays under `ceiling`. The highest values go first, so each pixel rises once. */
function reconstruct(marker: Plane, { width, data: ceiling }: Plane): Plane {
  const grown = copyPlane(marker);
  const { data } = grown;
  const waiting = Array.from({ length: 256 }, (): number[] => []);
  for (let i = 0; i < data.length; i++) waiting[data[i]].push(i);
  const raise = (pixel: number, level: number): void => {
    const reached = Math.min(level, ceiling[pixel]);
    if (reached <= data[pixel]) return;
    data[pixel] = reached;
    waiting[reached].push(pixel);
  };
  for (let level = 255; level > 0; level--) {
    for (const pixel of waiting[level]) {
      if (data[pixel] !== level) continue;
      const x = pixel % width;
      if (x > 0) raise(pixel - 1, level);
      if (x + 1 < width) raise(pixel + 1, level);
      if (pixel >= width) raise(pixel - width, level);
      if (pixel + width < data.length) raise(pixel + width, level);
    }
  }
  return grown;
}

function openByReconstruction(plane: Plane, radius: number): Plane {
  return reconstruct(erodeGrey(plane, radius), plane);
}

/** Flattens the bright and then the dark details that the window does not fit into, and moves no other edge. */
export function openCloseByReconstruction(plane: Plane, radius: number): Plane {
  return invert(openByReconstruction(invert(openByReconstruction(plane, radius)), radius));
}
