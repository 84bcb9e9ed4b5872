/** Intra blocks, which owe nothing to other pictures. */
import { heap, kernels } from '../../../kernels/kernels.ts';
import { clamp } from '../../../picture/geometry.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { slotOf } from '../macroblocks.ts';
import { reconstructionOffset, type BlockKind } from './block-kind.ts';
import type { Workspace } from './workspace.ts';

/** The step of a DC level that is sent apart, whatever the quantiser. */
const DC_STEP = 8;
export const MAX_DC_LEVEL = 254;

/** Turns `work.transformed` into the levels of a block. */
export interface BlockQuantiser {
  quantise(index: number, block: number, kind: BlockKind): void;
}

/** Turns the levels of a block into `work.transformed`. */
export function dequantiseBlock(work: Workspace, index: number, block: number, kind: BlockKind): void {
  const { macroblocks, transformed } = work;
  const quantiser = macroblocks.quantiserOf(index, block);
  const slot = slotOf(index, block);
  const offset = reconstructionOffset(kind, quantiser);
  kernels.dequantiseBlock(
    macroblocks.levels.addressOf(slot),
    transformed.addressOf(0),
    2 * quantiser,
    offset,
  );
  if (kind.first > 0) transformed.values[0] = DC_STEP * macroblocks.levels.values[BLOCK_AREA * slot];
}

/**
 * The plain way, with no prediction at all. Subclasses predict from the blocks above and to the left, so
 * blocks must be reconstructed in order.
 */
export class IntraCoding {
  /** The ways in which a macroblock can be predicted, in the order of `intraModes`. */
  readonly modeNames: readonly string[] = ['not predicted'];
  private readonly zeros = heap.store(new Uint8Array(BLOCK_SIDE));

  constructor(
    protected readonly work: Workspace,
    private readonly kind: BlockKind,
  ) {}

  kindOf(_index: number): BlockKind {
    return this.kind;
  }

  /** Whether an encoder may use the mode that the macroblock now has. */
  isAllowed(_index: number): boolean {
    return true;
  }

  /** Whether `predict` gives the macroblock anything but zeros. */
  predictsSamples(_index: number): boolean {
    return false;
  }

  /** Writes a block of `work.prediction`. */
  predict(index: number, block: number): void {
    const { layout, prediction } = this.work;
    const to = prediction + layout.offsetOf(index, block);
    kernels.copyRows(this.zeros, 0, to, layout.stride, BLOCK_SIDE, BLOCK_SIDE);
  }

  quantise(index: number, block: number, quantiser: BlockQuantiser): void {
    const { macroblocks, transformed } = this.work;
    const kind = this.kindOf(index);
    if (kind.first === 0) return quantiser.quantise(index, block, kind);
    const dcLevel = clamp(Math.round(transformed.values[0] / DC_STEP), 1, MAX_DC_LEVEL);
    transformed.values[0] = 0;
    quantiser.quantise(index, block, kind);
    macroblocks.levels.values[BLOCK_AREA * slotOf(index, block)] = dcLevel;
  }

  dequantise(index: number, block: number): void {
    dequantiseBlock(this.work, index, block, this.kindOf(index));
  }
}
