/** The encoder's choice for each macroblock: the mode whose SAD and bits together cost least. */
import { priceOf } from '../../../entropy/two-way.ts';
import { cellRect } from '../../../picture/geometry.ts';
import { fullMask, type Mask } from '../../../picture/mask.ts';
import type { Plane } from '../../../picture/picture.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { ZERO, type Vector } from '../../hybrid/vector.ts';
import { predictBlock } from './compensate.ts';
import { blocksOf, Mode, NONE, predictVector, vectorAt } from './field.ts';
import {
  codeChoice,
  colocatedVector,
  type Choice,
  type MotionModels,
  type MotionSetting,
} from './motion-syntax.ts';
import { PolygonMatcher } from './polygon-matcher.ts';

export interface SearchSettings {
  readonly range: number;
  readonly polygonMatching: boolean;
}

/** The SAD that one bit is worth, for each unit of the quantiser's step. */
const BIT_PRICE = 0.45;
/** What the DC of an intra block costs, about. */
const INTRA_BLOCK_BITS = 10;
/** A match is poor if its mean error, in levels, exceeds this plus a quarter of the step. */
const POOR_ERROR = 3;

/** It uses the kernels' heap, so make and use it inside `heap.scope`. */
export class MotionChooser {
  private readonly bitPrice: number;
  /** The pixels that count in a match. */
  private readonly counted: Mask;
  private readonly matchers: readonly (PolygonMatcher | undefined)[];

  constructor(
    private readonly setting: MotionSetting,
    private readonly models: MotionModels,
    private readonly luma: Plane,
    private readonly step: number,
    { range, polygonMatching }: SearchSettings,
  ) {
    const { outline, references } = setting;
    this.bitPrice = BIT_PRICE * step;
    this.counted = polygonMatching ? outline.mask : fullMask(luma);
    this.matchers = [references.forward, references.between && references.backward].map(
      (reference) =>
        reference && new PolygonMatcher(luma, this.counted, outline.box, reference, range, this.bitPrice),
    );
  }

  choose(index: number): Choice {
    const [forward, backward] = [0, 1].map((direction) => this.searchMacroblock(index, direction));
    let best: Choice = { mode: Mode.intra };
    let lowest = Infinity;
    for (const mode of this.setting.modes) {
      const choice = {
        mode,
        backward,
        forward: mode === Mode.four ? this.searchBlocks(index, forward) : [forward],
      };
      const bits = priceOf((io) => codeChoice(io, this.models, this.setting, index, choice));
      let cost = this.bitPrice * bits;
      for (const block of blocksOf(this.setting.field, index)) {
        if (cost < lowest && this.setting.areas[block] > 0)
          cost += mode === Mode.intra ? this.intraCost(block) : this.error(block);
      }
      if (cost < lowest) [best, lowest] = [choice, cost];
    }
    return best;
  }

  private searchMacroblock(index: number, direction: number): Vector {
    const { field, references, areas } = this.setting;
    const blocks = blocksOf(field, index);
    const rect = cellRect(field.macroblocks, index);
    const [column, row] = [rect.x / field.blocks.cell, rect.y / field.blocks.cell];
    const starts = [
      ZERO,
      vectorAt(field, direction, column - 1, row),
      vectorAt(field, direction, column, row - 1),
      vectorAt(field, direction, column + 2, row - 1),
      colocatedVector(this.setting, references.forward, blocks[3]),
    ].filter((vector) => vector !== NONE);
    const poor = blocks.reduce((sum, block) => sum + areas[block], 0) * (POOR_ERROR + this.step / 4);
    return (
      this.matchers[direction]?.search(rect, predictVector(field, direction, blocks[0]), starts, poor) ?? ZERO
    );
  }

  /** Each vector enters the field at once, since the next is predicted from it. */
  private searchBlocks(index: number, start: Vector): Vector[] {
    const { field } = this.setting;
    return blocksOf(field, index).map((block) => {
      const found = this.matchers[0]?.search(cellRect(field.blocks, block), predictVector(field, 0, block), [
        start,
      ]);
      return (field.vectors[0][block] = found ?? ZERO);
    });
  }

  /** The SAD between a block and its prediction: by default, that of the vectors in the field. */
  private error(block: number, predicted = predictBlock(this.setting, 0, block)): number {
    const { data, width } = this.luma;
    const { x, y } = cellRect(this.setting.field.blocks, block);
    const counted = this.counted.data;
    let sum = 0;
    for (let i = 0; i < BLOCK_AREA; i++) {
      const at = (y + (i >> 3)) * width + x + (i & 7);
      sum += counted[at] * Math.abs(data[at] - predicted[i]);
    }
    return sum;
  }

  /** The SAD from the block's own mean, and the price of sending that. */
  private intraCost(block: number): number {
    const { data, width } = this.luma;
    const { x, y } = cellRect(this.setting.field.blocks, block);
    const inside = this.setting.outline.mask.data;
    let sum = 0;
    for (let i = 0; i < BLOCK_AREA; i++) {
      const at = (y + (i >> 3)) * width + x + (i & 7);
      sum += inside[at] * data[at];
    }
    const flat = new Uint8Array(BLOCK_AREA).fill(Math.round(sum / this.setting.areas[block]));
    return this.error(block, flat) + INTRA_BLOCK_BITS * this.bitPrice;
  }
}
