/** What the stream says about one binary alpha block (Mulroy, section 5.3.1.1). */
import { createBitModels, type BitModels } from '../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../entropy/two-way.ts';
import type { Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { at, BLOCK, cutBlock, enlarged, shrunk, STRIDE, transposed, type Block } from './block.ts';
import { codePixels, createPixelModels, type PixelListener, type PixelModels } from './pixels.ts';

/** With and without a vector of their own, `copied` and `inter` make the seven modes of MPEG-4. */
export type BlockMode = 'transparent' | 'opaque' | 'intra' | 'copied' | 'inter';

export interface BlockPlan {
  readonly mode: BlockMode;
  /** To the match in the previous mask. */
  readonly vector: Point;
  /** The block is sent smaller by this factor: 1, 2 or 4. */
  readonly factor: number;
  readonly isTransposed: boolean;
}

/** What both sides know when they come to a block. */
export interface Surroundings {
  readonly corner: Point;
  /** Only the border above and to the left is decoded. */
  readonly border: Block;
  readonly previous?: Mask;
  readonly predictedVector: Point;
  /** Says how the border and the previous mask look here. */
  readonly context: number;
  /** The mode of the last block that was neither transparent nor opaque. */
  readonly lastMode: BlockMode;
  readonly mayShrink: boolean;
}

/** Four looks of the row above, the column to the left, and the previous mask. */
const MODE_CONTEXTS = 4 * 4 * 4;

export interface CaeModels {
  readonly isPlain: BitModels;
  readonly isOpaque: BitModels;
  readonly isIntra: BitModels;
  readonly isCopied: BitModels;
  readonly isMoved: BitModels;
  readonly vector: BitModels;
  readonly isShrunk: BitModels;
  readonly isTransposed: BitModels;
  readonly flags: BitModels;
  readonly pixels: PixelModels;
}

export function createCaeModels(): CaeModels {
  return {
    isPlain: createBitModels(MODE_CONTEXTS),
    isOpaque: createBitModels(MODE_CONTEXTS),
    isIntra: createBitModels(2),
    isCopied: createBitModels(2),
    isMoved: createBitModels(2),
    vector: createNumberModels(2),
    isShrunk: createBitModels(2),
    isTransposed: createBitModels(1),
    flags: createBitModels(2),
    pixels: createPixelModels(),
  };
}

export const TRANSPARENT: Block = new Uint8Array(STRIDE * STRIDE);
export const OPAQUE: Block = new Uint8Array(STRIDE * STRIDE).fill(1);

export function codePlan(io: TwoWay, models: CaeModels, around: Surroundings, plan?: BlockPlan): BlockPlan {
  const { context, predictedVector, lastMode } = around;
  const whole = { vector: predictedVector, factor: 1, isTransposed: false };
  if (io.flag(models.isPlain, context, plan?.mode === 'transparent' || plan?.mode === 'opaque')) {
    return {
      ...whole,
      mode: io.flag(models.isOpaque, context, plan?.mode === 'opaque') ? 'opaque' : 'transparent',
    };
  }
  let mode: BlockMode = 'intra';
  let vector = predictedVector;
  if (around.previous && !io.flag(models.isIntra, Number(lastMode === 'intra'), plan?.mode === 'intra')) {
    mode = io.flag(models.isCopied, Number(lastMode === 'copied'), plan?.mode === 'copied')
      ? 'copied'
      : 'inter';
    const dx = plan ? plan.vector.x - vector.x : 0;
    const dy = plan ? plan.vector.y - vector.y : 0;
    if (io.flag(models.isMoved, Number(mode === 'copied'), dx !== 0 || dy !== 0)) {
      vector = {
        x: vector.x + io.signed(models.vector, 0, dx),
        y: vector.y + io.signed(models.vector, 1, dy),
      };
    }
    if (mode === 'copied') return { ...whole, mode, vector };
  }
  let factor = 1;
  while (around.mayShrink && factor < 4 && io.flag(models.isShrunk, factor - 1, plan && plan.factor > factor))
    factor *= 2;
  return { mode, vector, factor, isTransposed: io.flag(models.isTransposed, 0, plan?.isTransposed) };
}

export function movedBlock({ previous, corner }: Surroundings, vector: Point): Block {
  return previous ? cutBlock(previous, corner.x + vector.x, corner.y + vector.y) : TRANSPARENT;
}

/** Codes whatever pixels the plan calls for, and gives the block as a decoder has it. */
export function codeBlock(
  io: TwoWay,
  models: CaeModels,
  around: Surroundings,
  { mode, vector, factor, isTransposed }: BlockPlan,
  source?: Block,
  listen?: PixelListener,
): Block {
  if (mode === 'transparent') return TRANSPARENT;
  if (mode === 'opaque') return OPAQUE;
  if (mode === 'copied') return movedBlock(around, vector);
  const turned = (block: Block): Block => (isTransposed ? transposed(block) : block);
  const asSent = (block: Block): Block => turned(shrunk(block, factor));
  const block = asSent(around.border).slice();
  const moved = mode === 'inter' ? asSent(movedBlock(around, vector)) : undefined;
  codePixels(io, models.pixels, block, BLOCK / factor, source && asSent(source), moved, listen);
  return enlarged(turned(block), factor);
}

/** The border of the block at `corner`. What is not decoded yet, below and outside the picture, repeats what is. */
export function borderAt(decoded: Mask, corner: Point): Block {
  const border = cutBlock(decoded, corner.x, corner.y);
  for (let y = BLOCK; y < BLOCK + 2; y++) border.copyWithin(at(-2, y), at(-2, BLOCK - 1), at(0, BLOCK - 1));
  return border;
}
