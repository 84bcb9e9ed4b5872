/** From the coefficients of a block to its levels, and what those cost and buy. */
import { kernels } from '../../../kernels/kernels.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { reconstructionOffset, type BlockKind } from '../loop/block-kind.ts';
import type { BlockQuantiser } from '../loop/intra.ts';
import type { Workspace } from '../loop/workspace.ts';
import { patternBit, slotOf } from '../macroblocks.ts';
import { Trellis } from './trellis.ts';

const MAX_COEFFICIENT = 2047;

export class Quantiser implements BlockQuantiser {
  /** The squared error that one bit is worth. */
  lambda = 0;
  /** Of the block that was priced last: the bits of its run-level code, and the squared error that they remove. */
  bits = 0;
  gain = 0;
  /** Of the block that was quantised last: its levels that are not zero. */
  count = 0;
  private readonly trellis?: Trellis;

  constructor(
    private readonly work: Workspace,
    usesTrellis: boolean,
  ) {
    this.trellis = usesTrellis ? new Trellis() : undefined;
  }

  /** The smallest coefficient that can give a level. */
  threshold(quantiser: number, kind: BlockKind): number {
    return 2 * quantiser - this.rounding(quantiser, kind);
  }

  /** Quantises `work.transformed`, and enters the block in its macroblock's pattern if any level is left. */
  quantise(index: number, block: number, kind: BlockKind): void {
    const { macroblocks, transformed } = this.work;
    const { levels } = macroblocks;
    const quantiser = macroblocks.quantiserOf(index, block);
    const step = 2 * quantiser;
    const offset = reconstructionOffset(kind, quantiser);
    const slot = slotOf(index, block);
    // Staying below the point at which decoders clip also suits those that do not.
    const limit = Math.min(kind.maxLevel, ((MAX_COEFFICIENT - offset) / step) | 0);
    const rounding = this.rounding(quantiser, kind);
    let count = kernels.quantiseBlock(
      transformed.addressOf(0),
      levels.addressOf(slot),
      step,
      rounding,
      limit,
    );
    if (count > 0 && this.trellis) {
      const start = BLOCK_AREA * slot;
      count = this.trellis.optimise(
        transformed.values,
        levels.values,
        start,
        count,
        kind,
        step,
        offset,
        this.lambda,
      );
    }
    this.count = count;
    if (count > 0) macroblocks.patterns[index] |= patternBit(block);
  }

  /** Sets `bits` and `gain` for the block that was just quantised. Knowing its `count` saves scanning to the end. */
  price(index: number, block: number, kind: BlockKind, count = BLOCK_AREA): void {
    const { macroblocks, transformed } = this.work;
    const { scan, first, code } = kind;
    const levels = macroblocks.levels.values;
    const coefficients = transformed.values;
    const start = BLOCK_AREA * slotOf(index, block);
    const quantiser = macroblocks.quantiserOf(index, block);
    const offset = reconstructionOffset(kind, quantiser);
    let bits = first === 0 && Math.abs(levels[start]) === 1 ? -code.openingDiscount : 0;
    let gain = 0;
    let run = 0;
    let magnitude = 0;
    for (
      let position = first, next: number = first, left = count;
      left > 0 && position < BLOCK_AREA;
      position++
    ) {
      const level = levels[start + scan[position]];
      if (level === 0) continue;
      if (magnitude > 0) bits += code.bitsOf(0, run, magnitude);
      run = position - next;
      magnitude = Math.abs(level);
      next = position + 1;
      left--;
      const value = 2 * quantiser * magnitude + offset;
      gain += value * (2 * Math.abs(coefficients[scan[position]]) - value);
    }
    this.bits = magnitude > 0 ? bits + code.bitsOf(1, run, magnitude) : 0;
    this.gain = gain;
  }

  /** The trellis can only lower levels, so it starts from the nearest. */
  private rounding(quantiser: number, kind: BlockKind): number {
    if (this.trellis) return kind.isUniform ? quantiser : quantiser >> 2;
    return Math.trunc(kind.rounding * quantiser);
  }
}
