/** The ways to transform a block that the object fills only in part (section 18.3.3.3). */
import { padRepetitively } from '../../../picture/padding.ts';
import { MID_GREY } from '../../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { FULL_SHAPE, type BlockShape } from '../../../transform/shape-adaptive-dct.ts';
import type { Boundary } from '../params.ts';

/** What the transform sees: the object's pixels alone, or a whole block that has been filled. */
export function transformShape(shape: BlockShape, boundary: Boundary): BlockShape {
  return boundary === 'sa-dct' ? shape : FULL_SHAPE;
}

/** Fills an intra block, which has mid-grey taken off. The residual of a predicted block stays zero outside the object. */
export function fillBlock(block: Int16Array, shape: BlockShape, boundary: Boundary): void {
  if (shape.area === BLOCK_AREA) return;
  if (boundary === 'low-pass') extrapolate(block, shape);
  if (boundary === 'repetitive') {
    const size = { width: BLOCK_SIDE, height: BLOCK_SIDE };
    const samples = { ...size, data: Uint8Array.from(block, (value) => value + MID_GREY) };
    padRepetitively(samples, { ...size, data: shape.inside }).data.forEach(
      (sample, i) => (block[i] = sample - MID_GREY),
    );
  }
}

/** Low-pass extrapolation: the object's mean, and then one pass of averaging with the four neighbours (equation 18.6). */
function extrapolate(block: Int16Array, { inside, area }: BlockShape): void {
  const mean = Math.round(block.reduce((sum, value, i) => sum + inside[i] * value, 0) / area);
  for (let i = 0; i < BLOCK_AREA; i++) if (!inside[i]) block[i] = mean;
  for (let i = 0; i < BLOCK_AREA; i++) {
    if (inside[i]) continue;
    const beside = [i % BLOCK_SIDE > 0 ? i - 1 : -1, (i + 1) % BLOCK_SIDE > 0 ? i + 1 : -1];
    const neighbours = [...beside, i - BLOCK_SIDE, i + BLOCK_SIDE].filter((at) => at >= 0 && at < BLOCK_AREA);
    block[i] = Math.round(neighbours.reduce((sum, at) => sum + block[at], 0) / neighbours.length);
  }
}
