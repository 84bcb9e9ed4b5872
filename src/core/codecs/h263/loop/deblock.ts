/**
 * The deblocking filter of Annex J. It flattens a step across a block edge if the step is small enough to come
 * from quantisation, and leaves larger ones, which belong to the scene. It is inside the loop: later pictures
 * are predicted from its result.
 */
import { heap } from '../../../kernels/kernels.ts';
import { clamp } from '../../../picture/geometry.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import { BLOCKS, LUMA_BLOCKS } from '../../hybrid/layout.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { Mode } from '../../hybrid/macroblocks.ts';

/** Table J.2, by quantiser. */
// prettier-ignore
const STRENGTHS = [
  0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10, 10, 11, 11, 11, 12, 12, 12,
];

/** Filters the upper edges of all blocks, and then their left edges. */
export function deblock(work: Workspace): void {
  const { count, stride, left, top, grid } = work.layout;
  for (let index = 0; index < count; index++) {
    for (let block = 0; block < BLOCKS; block++) {
      const isInner = block === 2 || block === 3;
      if (isInner || top[index] > 0)
        filterEdge(work, index, block, isInner ? index : index - grid.columns, stride, 1);
    }
  }
  for (let index = 0; index < count; index++) {
    for (let block = 0; block < BLOCKS; block++) {
      const isInner = block < LUMA_BLOCKS && (block & 1) === 1;
      if (isInner || left[index] > 0) filterEdge(work, index, block, isInner ? index : index - 1, 1, stride);
    }
  }
}

/** `across` and `along` are the steps between samples. An edge between two skipped macroblocks is left alone. */
function filterEdge(
  work: Workspace,
  index: number,
  block: number,
  neighbour: number,
  across: number,
  along: number,
): void {
  const { layout, macroblocks, decoded } = work;
  const owner = macroblocks.modes[index] > Mode.skipped ? index : neighbour;
  if (macroblocks.modes[owner] <= Mode.skipped) return;
  const strength = STRENGTHS[macroblocks.quantiserOf(owner, block)];
  const { bytes } = heap;
  for (let i = 0, at = decoded + layout.offsetOf(index, block); i < BLOCK_SIDE; i++, at += along) {
    // The edge lies between b and c.
    const a = bytes[at - 2 * across];
    const b = bytes[at - across];
    const c = bytes[at];
    const d = bytes[at + across];
    const step = ((a - 4 * b + 4 * c - d) / 8) | 0;
    const size = Math.max(0, Math.abs(step) - Math.max(0, 2 * (Math.abs(step) - strength)));
    if (size === 0) continue;
    const inner = step < 0 ? -size : size;
    const outer = clamp(((a - d) / 4) | 0, 0 - (size >> 1), size >> 1);
    bytes[at - 2 * across] = a - outer;
    bytes[at - across] = clamp(b + inner, 0, 255);
    bytes[at] = clamp(c - inner, 0, 255);
    bytes[at + across] = d + outer;
  }
}
