/** The 8×8 blocks of one component of a plane: choosing their levels, coding them, and adding them to the prediction. */
import type { BitModels } from '../../../entropy/binary.ts';
import type { TwoWay } from '../../../entropy/two-way.ts';
import type { Mask } from '../../../picture/mask.ts';
import { copyPlane, type Plane } from '../../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import {
  blockShape,
  forwardSaDct,
  inverseSaDct,
  type BlockShape,
} from '../../../transform/shape-adaptive-dct.ts';
import { chooseLevels } from '../../texture/choose-levels.ts';
import type { LevelModels } from '../../texture/contexts.ts';
import { codeLevels, scanOf } from '../../texture/levels.ts';
import { addResidual, takeResidual } from '../../texture/samples.ts';
import type { Tools } from '../header.ts';
import { fillBlock, transformShape } from './boundary.ts';
import { dcStepOf, predictLevels, type CodedBlocks } from './intra-prediction.ts';

export interface ComponentModels {
  readonly intra: LevelModels;
  readonly inter: LevelModels;
  readonly dc: BitModels;
}

export interface Block {
  readonly index: number;
  /** The index of its first sample. */
  readonly corner: number;
  readonly shape: BlockShape;
  readonly levels: Int16Array;
}

export interface Quantiser {
  readonly step: number;
  /** The squared error that one bit is worth. */
  readonly lambda: number;
}

const work = new Int16Array(BLOCK_AREA);
const sent = new Int16Array(BLOCK_AREA);

export class Component implements CodedBlocks {
  /** The prediction at first. Each block that is coded adds its residual. */
  readonly samples: Plane;
  readonly columns: number;
  readonly levels: Int16Array;
  readonly isIntra: Uint8Array;
  readonly bits: Uint16Array;
  private readonly hasLevels: Uint8Array;

  constructor(
    prediction: Plane,
    private readonly mask: Mask,
    private readonly models: ComponentModels,
    private readonly tools: Tools,
    private readonly quantiser: Quantiser,
    private readonly source?: Plane,
  ) {
    const count = prediction.data.length / BLOCK_AREA;
    this.samples = copyPlane(prediction);
    this.columns = prediction.width / BLOCK_SIDE;
    this.levels = new Int16Array(count * BLOCK_AREA);
    this.isIntra = new Uint8Array(count);
    this.hasLevels = new Uint8Array(count);
    this.bits = new Uint16Array(count);
  }

  blockAt(index: number): Block {
    const [x, y] = [BLOCK_SIDE * (index % this.columns), BLOCK_SIDE * Math.floor(index / this.columns)];
    const levels = this.levels.subarray(index * BLOCK_AREA, (index + 1) * BLOCK_AREA);
    return { index, corner: y * this.samples.width + x, shape: blockShape(this.mask, x, y), levels };
  }

  /** Sets the levels of a predicted block, and gives how much less they cost than to send nothing. */
  chooseInter({ index, corner, shape, levels }: Block): number {
    const { step, lambda } = this.quantiser;
    const energy = this.source ? takeResidual(this.source, this.samples, corner, shape, work) : 0;
    // No level could pay for its bits.
    if (energy < step * step) return 0;
    const transformed = transformShape(shape, this.tools.boundary);
    forwardSaDct(work, transformed);
    const cost = chooseLevels(
      this.models.inter,
      work,
      levels,
      scanOf(transformed),
      step,
      lambda,
      this.situationOf(index),
    );
    this.hasLevels[index] = Number(levels.some(Boolean));
    return this.hasLevels[index] ? energy - cost : 0;
  }

  /** Sets the levels of an intra block, and gives the squared error of its AC plus λ times their bits. */
  chooseIntra({ index, corner, shape, levels }: Block, predictsAc: boolean): number {
    const { step, lambda } = this.quantiser;
    const transformed = transformShape(shape, this.tools.boundary);
    if (this.source) takeResidual(this.source, this.samples, corner, shape, work);
    fillBlock(work, shape, this.tools.boundary);
    forwardSaDct(work, transformed, true);
    const { expected, order } = predictLevels(this, index, false, predictsAc);
    const scan = scanOf(transformed, order).subarray(1);
    for (const at of scan) work[at] -= expected[at] * step;
    const cost = chooseLevels(this.models.intra, work, levels, scan, step, lambda, this.situationOf(index));
    this.hasLevels[index] = Number(scan.some((at) => levels[at] !== 0));
    for (const at of scan) levels[at] += expected[at];
    levels[0] = Math.round(work[0] / dcStepOf(step));
    this.isIntra[index] = 1;
    return cost;
  }

  drop({ index, levels }: Block): void {
    levels.fill(0);
    this.hasLevels[index] = 0;
  }

  /** `isDue` says that the macroblock has levels but has shown none yet. Gives whether this block has any. */
  codeInter(io: TwoWay, block: Block, isDue: boolean): boolean {
    const { index, shape, levels } = block;
    const start = io.position;
    const scan = scanOf(transformShape(shape, this.tools.boundary));
    const count = codeLevels(io, this.models.inter, levels, scan, this.situationOf(index) + (isDue ? 3 : 0));
    this.hasLevels[index] = Number(count > 0);
    this.bits[index] = io.position - start;
    if (count > 0) this.rebuild(block, false);
    return count > 0;
  }

  codeIntra(io: TwoWay, block: Block, predictsAc: boolean): void {
    const { index, shape, levels } = block;
    const start = io.position;
    const { expected, order } = predictLevels(this, index, this.tools.intraPrediction !== 'none', predictsAc);
    const scan = scanOf(transformShape(shape, this.tools.boundary), order).subarray(1);
    levels[0] = expected[0] + io.signed(this.models.dc, 0, levels[0] - expected[0]);
    for (const at of scan) sent[at] = this.source ? levels[at] - expected[at] : 0;
    this.hasLevels[index] = Number(
      codeLevels(io, this.models.intra, sent, scan, this.situationOf(index)) > 0,
    );
    for (const at of scan) levels[at] = sent[at] + expected[at];
    this.isIntra[index] = 1;
    this.bits[index] = io.position - start;
    this.rebuild(block, true);
  }

  /** How many of the blocks to the left and above have levels. */
  private situationOf(index: number): number {
    const { columns, hasLevels } = this;
    return (
      (index % columns > 0 ? hasLevels[index - 1] : 0) + (index >= columns ? hasLevels[index - columns] : 0)
    );
  }

  private rebuild({ corner, shape, levels }: Block, isIntra: boolean): void {
    const { step } = this.quantiser;
    for (let i = 0; i < BLOCK_AREA; i++) work[i] = levels[i] * step;
    if (isIntra) work[0] = levels[0] * dcStepOf(step);
    inverseSaDct(work, transformShape(shape, this.tools.boundary), isIntra);
    addResidual(this.samples, corner, shape, work);
  }
}
