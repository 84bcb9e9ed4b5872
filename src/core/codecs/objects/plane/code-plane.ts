/** One object plane whose shape is known: its quantiser, its motion and its texture. It serves to write and to read. */
import type { BitModels } from '../../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../../entropy/two-way.ts';
import { InputError } from '../../../input-error.ts';
import { heap } from '../../../kernels/kernels.ts';
import { sumPerCell } from '../../../picture/geometry.ts';
import type { Plane } from '../../../picture/picture.ts';
import type { Tools } from '../header.ts';
import { MotionChooser, type SearchSettings } from './choose-motion.ts';
import { compensate } from './compensate.ts';
import { Component } from './component.ts';
import { blocksOf, createField } from './field.ts';
import { codeChoice, createMotionModels, type MotionModels, type MotionSetting } from './motion-syntax.ts';
import { ALPHA, BACKGROUND, componentMasks, padSamples, type ObjectPlane, type Outline } from './plane.ts';
import { modesFor, withoutPadding, type References } from './references.ts';
import { codeTexture, createTextureModels, type TextureModels } from './texture.ts';

export const COARSEST_STEP = 255;
/** λ over the square of the step. What later planes are predicted from is worth more bits. */
const LAMBDA = { intra: 0.09, predicted: 0.13, between: 0.16 };
/** An error in the opacity shows only in part, by the contrast between object and background, so its step is coarser. */
const ALPHA_FACTOR = 2;
/** What it costs to say that a macroblock has levels, about. */
const OPENING_BITS = 2;

export interface PlaneModels {
  readonly step: BitModels;
  readonly motion: MotionModels;
  readonly texture: TextureModels;
}

export function createPlaneModels(): PlaneModels {
  return { step: createNumberModels(4), motion: createMotionModels(), texture: createTextureModels() };
}

/** What only the encoder knows. */
export interface PlaneSource {
  /** In the outline's box. */
  readonly samples: readonly Plane[];
  readonly step: number;
  readonly search: SearchSettings;
}

export interface CodedPlane {
  readonly plane: ObjectPlane;
  readonly step: number;
  readonly setting: MotionSetting;
  readonly prediction: readonly Plane[];
  readonly luma: Pick<Component, 'columns' | 'levels' | 'isIntra' | 'bits'>;
  readonly predictsAc: Uint8Array;
  readonly bits: { readonly motion: number; readonly texture: number; readonly alpha: number };
  readonly source?: readonly Plane[];
}

export function codePlane(
  io: TwoWay,
  models: PlaneModels,
  tools: Tools,
  outline: Outline,
  references: References,
  source?: PlaneSource,
): CodedPlane {
  const start = io.position;
  const step = io.unsigned(
    models.step,
    Math.sign(outline.number) + (references.between ? 2 : 0),
    source?.step,
  );
  if (step < 1 || step > COARSEST_STEP)
    throw new InputError(`object ${outline.number} has no valid quantiser`);
  const masks = componentMasks(outline.mask, tools.hasAlpha && outline.number !== BACKGROUND ? 4 : 3);

  const beforeMotion = io.position;
  const setting = codeMotion(
    io,
    models.motion,
    tools,
    outline,
    tools.padding ? references : withoutPadding(references),
    source,
  );
  const motion = io.position - beforeMotion;
  const prediction = compensate(setting, masks.length, tools.overlap);

  const lambda =
    step *
    step *
    (references.between ? LAMBDA.between : references.forward ? LAMBDA.predicted : LAMBDA.intra);
  const { luma, chroma, alpha } = models.texture;
  const components = prediction.map((predicted, c) => {
    const factor = c === ALPHA ? ALPHA_FACTOR : 1;
    const quantiser = { step: factor * step, lambda: factor * factor * lambda };
    return new Component(
      predicted,
      masks[c],
      [luma, chroma, chroma, alpha][c],
      tools,
      quantiser,
      source?.samples[c],
    );
  });
  const predictsAc = codeTexture(io, models.texture, {
    field: setting.field,
    components,
    mayPredictAc: tools.intraPrediction === 'dc-ac',
    leastGain: source && OPENING_BITS * lambda,
  });

  const samples = padSamples(
    components.map((component) => component.samples),
    masks,
  );
  const alphaBits = components.at(ALPHA)?.bits.reduce((sum, bits) => sum + bits) ?? 0;
  const bits = { motion, alpha: alphaBits, texture: io.position - start - motion - alphaBits };
  const plane = { ...outline, samples, motion: setting.field };
  return { plane, step, setting, prediction, luma: components[0], predictsAc, bits, source: source?.samples };
}

function codeMotion(
  io: TwoWay,
  models: MotionModels,
  tools: Tools,
  outline: Outline,
  references: References,
  source?: PlaneSource,
): MotionSetting {
  const field = createField(outline.box);
  const areas = sumPerCell(field.blocks, outline.mask.data);
  const setting = { outline, references, modes: modesFor(references, tools.fourVectors), field, areas };
  heap.scope(() => {
    const chooser =
      source && setting.modes.length > 1
        ? new MotionChooser(setting, models, source.samples[0], source.step, source.search)
        : undefined;
    for (let index = 0; index < field.modes.length; index++) {
      if (blocksOf(field, index).some((block) => areas[block] > 0))
        codeChoice(io, models, setting, index, chooser?.choose(index));
    }
  });
  return setting;
}
