/** An 8×8 block rebuilt from some of its basis functions, for show. The codecs' own DCT is in `core/transform`. */
import { clamp } from '../../core/picture/geometry.ts';
import type { TransformBlock } from '../../core/trace/sections.ts';

function cosine(frequency: number, position: number): number {
  return (
    (frequency === 0 ? Math.SQRT1_2 / 2 : 0.5) * Math.cos(((2 * position + 1) * frequency * Math.PI) / 16)
  );
}

/** The value at raster position `at` of the basis function with raster index `index`. */
export function basisValue(index: number, at: number): number {
  return cosine(index & 7, at & 7) * cosine(index >> 3, at >> 3);
}

/** The raster indices of the levels that are not zero, in the order in which they are sent. */
export function sentIndices({ scan, levels }: TransformBlock): number[] {
  return [...scan].filter((index) => levels[index] !== 0);
}

/** The prediction, plus the basis functions with these raster indices. */
export function rebuild({ prediction, dequantised }: TransformBlock, indices: readonly number[]): Int16Array {
  return prediction.map((predicted, at) =>
    clamp(
      predicted +
        Math.round(indices.reduce((sum, index) => sum + dequantised[index] * basisValue(index, at), 0)),
      0,
      255,
    ),
  );
}
