/**
 * Overlapped compensation (F.3). Each luma sample is a weighted mean of three predictions: with the vector of its
 * own block, of the nearer block above or below, and of the nearer block to the left or right.
 */
import { heap } from '../../../kernels/kernels.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import type { Compensator } from '../../hybrid/loop/compensate.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { Mode } from '../../hybrid/macroblocks.ts';
import type { Vector } from '../../hybrid/vector.ts';
import type { Annexes } from '../annexes.ts';

/** Figure F.4, in eighths. */
// prettier-ignore
const VERTICAL_WEIGHTS = Uint8Array.of(
  2, 2, 2, 2, 2, 2, 2, 2,
  1, 1, 2, 2, 2, 2, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 2, 2, 2, 2, 1, 1,
  2, 2, 2, 2, 2, 2, 2, 2,
);

/** Figure F.5. The block's own vector gets what is left of 8. */
// prettier-ignore
const HORIZONTAL_WEIGHTS = Uint8Array.of(
  2, 1, 1, 1, 1, 1, 1, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 2, 1, 1, 1, 1, 2, 2,
  2, 1, 1, 1, 1, 1, 1, 2,
);

const OUTSIDE = -1;

export class Overlapper {
  /** Room for four blocks side by side. */
  private readonly strip: number;

  constructor(
    private readonly work: Workspace,
    private readonly compensator: Compensator,
    private readonly annexes: Annexes,
  ) {
    this.strip = heap.allocate(BLOCK_SIDE * work.layout.stride);
  }

  predictBlock(index: number, block: number): void {
    const { layout, macroblocks, prediction } = this.work;
    const { columns } = layout.grid;
    const column = index % columns;
    const own = macroblocks.vectorAt(index, block);
    const isLower = block >= 2;
    const isRight = (block & 1) === 1;
    // The macroblock below is not known yet, so the own vector stands in for it.
    const above = this.remoteVector(index, own, isLower ? index : index - columns, block ^ 2);
    const below = this.remoteVector(index, own, isLower ? OUTSIDE : index, block ^ 2);
    const left = this.remoteVector(index, own, isRight ? index : column > 0 ? index - 1 : OUTSIDE, block ^ 1);
    const right = this.remoteVector(
      index,
      own,
      !isRight ? index : column + 1 < columns ? index + 1 : OUTSIDE,
      block ^ 1,
    );

    this.compensator.predictBlock(index, block, own);
    if (above === own && below === own && left === own && right === own) return;
    const upper = this.fetch(index, block, above, 0);
    const lower = this.fetch(index, block, below, 1);
    const leftward = this.fetch(index, block, left, 2);
    const rightward = this.fetch(index, block, right, 3);
    const target = prediction + layout.offsetOf(index, block);
    const { bytes } = heap;
    for (let y = 0, weight = 0; y < BLOCK_SIDE; y++) {
      for (let x = 0, at = y * layout.stride; x < BLOCK_SIDE; x++, at++, weight++) {
        const sample = bytes[target + at];
        const vertical = VERTICAL_WEIGHTS[weight] * (bytes[(y < 4 ? upper : lower) + at] - sample);
        const horizontal = HORIZONTAL_WEIGHTS[weight] * (bytes[(x < 4 ? leftward : rightward) + at] - sample);
        bytes[target + at] = sample + ((vertical + horizontal + 4) >> 3);
      }
    }
  }

  /** The vector of a block of `neighbour`, or `own` if that has none to offer. */
  private remoteVector(index: number, own: Vector, neighbour: number, block: number): Vector {
    if (neighbour < 0) return own;
    const { macroblocks } = this.work;
    const mode = macroblocks.modes[neighbour];
    if (mode === Mode.missing || (mode === Mode.intra && !this.annexes.pbFrames)) return own;
    if (this.annexes.slices && macroblocks.segments[neighbour] !== macroblocks.segments[index]) return own;
    return macroblocks.vectorAt(neighbour, block);
  }

  private fetch(index: number, block: number, vector: Vector, place: number): number {
    const address = this.strip + BLOCK_SIDE * place;
    this.compensator.fetch(index, block, BLOCK_SIDE, vector, address);
    return address;
  }
}
