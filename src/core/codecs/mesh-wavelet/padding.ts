/** Repetitive padding for real-valued frames. Rounding them to 8 bits first would cost the lifting its exact inverse. */
import type { Mask } from '../../picture/mask.ts';
import { createRaster, type Raster } from '../../picture/raster.ts';

/** Each gap takes the nearer of the samples at its ends. False if the line has none. */
function fillGaps(
  length: number,
  isKnown: (i: number) => boolean,
  copy: (to: number, from: number) => void,
): boolean {
  let last = -1;
  for (let i = 0; i < length; i++) {
    if (!isKnown(i)) continue;
    for (let gap = last + 1; gap < i; gap++) copy(gap, last >= 0 && gap - last <= i - gap ? last : i);
    last = i;
  }
  for (let gap = last + 1; last >= 0 && gap < length; gap++) copy(gap, last);
  return last >= 0;
}

/** Along the rows, and then into the rows that miss the object. It depends on no sample outside the mask. */
export function padObject(raster: Raster, { width, height, data: inside }: Mask): Raster {
  if (!inside.includes(0)) return raster;
  if (!inside.includes(1)) return createRaster(raster);
  const data = raster.data.slice();
  const isFilled = Array.from({ length: height }, (_, y) => {
    const row = y * width;
    return fillGaps(
      width,
      (x) => inside[row + x] === 1,
      (to, from) => (data[row + to] = data[row + from]),
    );
  });
  fillGaps(
    height,
    (y) => isFilled[y],
    (to, from) => data.copyWithin(to * width, from * width, (from + 1) * width),
  );
  return { width, height, data };
}
