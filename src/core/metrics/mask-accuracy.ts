/** How well a mask agrees with the true one, as the DAVIS benchmark measures it (Perazzi et al., 2016). */
import type { Mask } from '../picture/mask.ts';

/** Intersection over union. Two empty masks agree fully. */
export function overlap({ data: found }: Mask, { data: truth }: Mask): number {
  let [both, either] = [0, 0];
  for (let i = 0; i < found.length; i++) {
    both += found[i] & truth[i];
    either += found[i] | truth[i];
  }
  return either === 0 ? 1 : both / either;
}

/** A share of the picture's diagonal. */
const BOUNDARY_TOLERANCE = 0.008;

function boundaryOf({ width, height, data }: Mask): Set<number> {
  const boundary = new Set<number>();
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if ((x + 1 < width && data[i] !== data[i + 1]) || (y + 1 < height && data[i] !== data[i + width]))
        boundary.add(i);
    }
  }
  return boundary;
}

function shareNear(pixels: Set<number>, others: Set<number>, width: number, reach: number): number {
  const isNear = (pixel: number): boolean => {
    const x = pixel % width;
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = Math.max(-reach, -x); dx <= reach && x + dx < width; dx++) {
        if (dx * dx + dy * dy <= reach * reach && others.has(pixel + dy * width + dx)) return true;
      }
    }
    return false;
  };
  return [...pixels].filter((pixel) => others.has(pixel) || isNear(pixel)).length / pixels.size;
}

/** The F-measure of the two boundaries: the harmonic mean of the shares of each that lie near the other. */
export function boundaryAccuracy(found: Mask, truth: Mask): number {
  const [ours, theirs] = [found, truth].map(boundaryOf);
  if (ours.size === 0 || theirs.size === 0) return Number(ours.size === theirs.size);
  const reach = Math.ceil(BOUNDARY_TOLERANCE * Math.hypot(found.width, found.height));
  const precision = shareNear(ours, theirs, found.width, reach);
  const recall = shareNear(theirs, ours, found.width, reach);
  return precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall);
}
