/** The texture of a plane, macroblock by macroblock. Grey alpha goes the way of luma, as four more blocks. */
import { createBitModels, type BitModels } from '../../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../../entropy/two-way.ts';
import { createLevelModels } from '../../texture/contexts.ts';
import type { Block, Component, ComponentModels } from './component.ts';
import { blocksOf, Mode, type MotionField } from './field.ts';
import { shiftOf } from './plane.ts';

export interface TextureModels {
  readonly luma: ComponentModels;
  readonly chroma: ComponentModels;
  readonly alpha: ComponentModels;
  readonly hasLevels: BitModels;
  readonly predictsAc: BitModels;
}

export function createTextureModels(): TextureModels {
  const [luma, chroma, alpha] = [0, 1, 2].map(() => ({
    intra: createLevelModels(),
    inter: createLevelModels(),
    dc: createNumberModels(),
  }));
  return {
    luma,
    chroma,
    alpha,
    hasLevels: createBitModels(3 * Object.keys(Mode).length),
    predictsAc: createBitModels(1),
  };
}

export interface TextureTask {
  readonly field: MotionField;
  readonly components: readonly Component[];
  readonly mayPredictAc: boolean;
  /** Only the encoder has it: what the levels of a predicted macroblock must gain to be sent. */
  readonly leastGain?: number;
}

type Part = readonly [Component, Block];

/** Gives, for each macroblock, whether its AC is predicted. */
export function codeTexture(io: TwoWay, models: TextureModels, task: TextureTask): Uint8Array {
  const { field, components, mayPredictAc, leastGain } = task;
  const { columns } = field.macroblocks;
  const predictsAc = new Uint8Array(field.modes.length);
  const hasLevels = new Uint8Array(field.modes.length);
  field.modes.forEach((mode, index) => {
    if (mode === Mode.transparent) return;
    if (mode === Mode.intra) {
      const parts = partsOf(field, components, index);
      const wanted = leastGain !== undefined && chooseIntra(parts, mayPredictAc);
      predictsAc[index] = Number(mayPredictAc && io.flag(models.predictsAc, 0, wanted));
      for (const [component, block] of parts) component.codeIntra(io, block, predictsAc[index] === 1);
      hasLevels[index] = 1;
      return;
    }
    const chosen =
      leastGain === undefined ? undefined : chooseInter(partsOf(field, components, index), leastGain);
    const busy =
      (index % columns > 0 ? hasLevels[index - 1] : 0) + (index >= columns ? hasLevels[index - columns] : 0);
    if (!io.flag(models.hasLevels, 3 * mode + busy, chosen !== undefined)) return;
    hasLevels[index] = 1;
    let isDue = true;
    for (const [component, block] of chosen ?? partsOf(field, components, index)) {
      if (component.codeInter(io, block, isDue)) isDue = false;
    }
  });
  return predictsAc;
}

/** The blocks of a macroblock that hold any of the object. */
function partsOf(field: MotionField, components: readonly Component[], index: number): Part[] {
  const parts: Part[] = [];
  components.forEach((component, number) => {
    for (const at of shiftOf(number) ? [index] : blocksOf(field, index)) {
      const block = component.blockAt(at);
      if (block.shape.area > 0) parts.push([component, block]);
    }
  });
  return parts;
}

/** Sets the levels, and gives whether AC prediction makes them cheaper. */
function chooseIntra(parts: readonly Part[], mayPredictAc: boolean): boolean {
  const costWith = (ac: boolean): number =>
    parts.reduce((sum, [component, block]) => sum + component.chooseIntra(block, ac), 0);
  const predicted = mayPredictAc ? costWith(true) : Infinity;
  if (costWith(false) <= predicted) return false;
  costWith(true);
  return true;
}

/** Sets the levels, and gives the parts if they are worth sending. */
function chooseInter(parts: readonly Part[], leastGain: number): readonly Part[] | undefined {
  if (parts.reduce((gain, [component, block]) => gain + component.chooseInter(block), 0) > leastGain)
    return parts;
  for (const [component, block] of parts) component.drop(block);
  return undefined;
}
