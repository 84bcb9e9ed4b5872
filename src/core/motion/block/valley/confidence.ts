/** How firmly a block's error surface fixes its vector, in each direction. */
import { cellRect } from '../../../picture/geometry.ts';
import { createSymmetricField, mapEigenvalues, setMatrix, type SymmetricField } from '../../symmetric.ts';
import { QUARTERS_PER_PIXEL, type BlockField } from '../field.ts';
import type { BlockMatcher } from '../matcher.ts';

export interface SurfaceConfidence {
  /** In 1/px². Along an axis with the value λ, a step of 1/√λ doubles the squared error. */
  readonly curvature: SymmetricField;
  /** The MAD at each block's vector. */
  readonly misfit: Float32Array;
}

/** Keeps the division finite where Pc is 0 and the match is perfect. It is the noise of rounding to whole levels. */
const LEAST_NOISE = 0.25;

/**
 * The MAD rises like a V, so its square is the paraboloid whose second differences are taken, a pixel around the
 * vector. The matcher must reach a pixel further than the field. `pixels` gives each block's count.
 */
export function surfaceConfidence(
  field: BlockField,
  matcher: BlockMatcher,
  pixels: Float32Array,
  noise: number,
): SurfaceConfidence {
  const count = field.active.length;
  const curvature = createSymmetricField(count);
  const misfit = new Float32Array(count);
  const floor = Math.max(noise, LEAST_NOISE);
  for (let index = 0; index < count; index++) {
    if (!field.active[index]) continue;
    const block = cellRect(field.grid, index);
    const squared = (x: number, y: number): number => {
      const sad = matcher.sad(
        block,
        field.dx[index] + x * QUARTERS_PER_PIXEL,
        field.dy[index] + y * QUARTERS_PER_PIXEL,
      );
      return (sad / pixels[index]) * (sad / pixels[index]);
    };
    const centre = squared(0, 0);
    const scale = 1 / (2 * (centre + floor * floor));
    const differences = {
      xx: scale * (squared(1, 0) + squared(-1, 0) - 2 * centre),
      xy: (scale * (squared(1, 1) + squared(-1, -1) - squared(1, -1) - squared(-1, 1))) / 4,
      yy: scale * (squared(0, 1) + squared(0, -1) - 2 * centre),
    };
    // A surface that curves downwards fixes nothing in that direction.
    setMatrix(
      curvature,
      index,
      mapEigenvalues(differences, (value) => Math.max(0, value)),
    );
    misfit[index] = Math.sqrt(centre);
  }
  return { curvature, misfit };
}
