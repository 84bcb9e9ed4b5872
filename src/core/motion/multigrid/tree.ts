/** A block that may be split into smaller ones, and the syntax of a picture's blocks. */
import { createModel, createModels, writeSymbol } from '../../entropy/adaptive.ts';
import { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitWriter } from '../../entropy/bits.ts';
import { createNumberModel, writeSigned } from '../../entropy/numbers.ts';
import { cellAt, type Rect, type Size } from '../../picture/geometry.ts';
import { createField, ZERO_VECTOR, type BlockField, type Vector } from '../block/field.ts';

export interface TreeBlock {
  /** Cut short at the picture's edge. */
  readonly rect: Rect;
  readonly vector: Vector;
  readonly meanSquaredError: number;
  readonly canSplit: boolean;
  /** None for a leaf. */
  readonly parts: readonly TreeBlock[];
  /** Under the entropy rule: the estimates, in bits, by which it was split or kept. */
  readonly balance?: { readonly saved: number; readonly spent: number };
}

/** The blocks that are not split, or that lie `depth` splits down. */
export function leavesOf(blocks: readonly TreeBlock[], depth = Infinity): TreeBlock[] {
  return blocks.flatMap((block) =>
    block.parts.length > 0 && depth > 0 ? leavesOf(block.parts, depth - 1) : [block],
  );
}

/** The length of a stream with a flag for each block that can split, and each leaf's vector as a change from the last. */
export function codedTreeBits(roots: readonly TreeBlock[], finestStep: number): number {
  const output = new BitWriter();
  const coder = new ArithmeticEncoder(output);
  const flags = createModel(2);
  const [across, ...down] = createModels(3, createNumberModel);
  let previous = ZERO_VECTOR;
  const write = ({ canSplit, parts, vector }: TreeBlock): void => {
    if (canSplit) writeSymbol(coder, flags, Math.sign(parts.length));
    parts.forEach(write);
    if (parts.length > 0) return;
    writeSigned(coder, across, (vector.dx - previous.dx) / finestStep);
    writeSigned(coder, down[vector.dx === previous.dx ? 0 : 1], (vector.dy - previous.dy) / finestStep);
    previous = vector;
  };
  roots.forEach(write);
  coder.finish();
  return output.position;
}

/** The leaves' vectors on a grid of the smallest blocks. */
export function fieldOfLeaves(size: Size, block: number, leaves: readonly TreeBlock[]): BlockField {
  const field = createField(size, block);
  for (const { rect, vector } of leaves) {
    for (let y = rect.y; y < rect.y + rect.height; y += block) {
      const first = cellAt(field.grid, { x: rect.x, y });
      field.dx.fill(vector.dx, first, first + Math.ceil(rect.width / block));
      field.dy.fill(vector.dy, first, first + Math.ceil(rect.width / block));
    }
  }
  return field;
}
