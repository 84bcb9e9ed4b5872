/** How each macroblock of a plane is predicted: its mode, and two vectors for each of its four blocks. */
import { gridOver, type Grid, type Size } from '../../../picture/geometry.ts';
import { medianVector, ZERO, type Vector } from '../../hybrid/vector.ts';

export const Mode = {
  transparent: 0,
  intra: 1,
  forward: 2,
  four: 3,
  backward: 4,
  both: 5,
  direct: 6,
} as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

/** Stands for a vector that a block does not have. */
export const NONE: Vector = 0x7fffffff;

export interface MotionField {
  readonly macroblocks: Grid;
  readonly blocks: Grid;
  readonly modes: Uint8Array;
  /** In half pixels, into the forward and into the backward reference. */
  readonly vectors: readonly [Int32Array, Int32Array];
}

export function createField(size: Size): MotionField {
  const [macroblocks, blocks] = [gridOver(size, 16), gridOver(size, 8)];
  const count = macroblocks.columns * macroblocks.rows;
  const none = (): Int32Array => new Int32Array(4 * count).fill(NONE);
  return { macroblocks, blocks, modes: new Uint8Array(count), vectors: [none(), none()] };
}

/** The four blocks of a macroblock, in raster order. */
export function blocksOf(
  { macroblocks: { columns } }: Pick<MotionField, 'macroblocks'>,
  index: number,
): number[] {
  const first = 4 * index - 2 * (index % columns);
  return [first, first + 1, first + 2 * columns, first + 2 * columns + 1];
}

/** The vector of a block, which may lie outside the plane. */
export function vectorAt(
  { blocks, vectors }: MotionField,
  direction: number,
  column: number,
  row: number,
): Vector {
  const isInside = column >= 0 && column < blocks.columns && row >= 0 && row < blocks.rows;
  return isInside ? vectors[direction][row * blocks.columns + column] : NONE;
}

/** How far right of each block of a macroblock its third neighbour lies, in the row above. */
const THIRD_NEIGHBOUR = [2, 1, 1, -1];

/** The median of three neighbours. One that is missing counts as zero; of two that are missing, the third stands in. */
export function predictVector(field: MotionField, direction: number, block: number): Vector {
  const [column, row] = [block % field.blocks.columns, Math.floor(block / field.blocks.columns)];
  const known = [
    vectorAt(field, direction, column - 1, row),
    vectorAt(field, direction, column, row - 1),
    vectorAt(field, direction, column + THIRD_NEIGHBOUR[(column & 1) + 2 * (row & 1)], row - 1),
  ].filter((vector) => vector !== NONE);
  return known.length === 1 ? known[0] : medianVector(known[0] ?? ZERO, known[1] ?? ZERO, known[2] ?? ZERO);
}
