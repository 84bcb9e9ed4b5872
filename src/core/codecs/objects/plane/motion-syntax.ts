/** The mode and the vectors of one macroblock in the stream. */
import { createBitModels, type BitModels } from '../../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../../entropy/two-way.ts';
import { InputError } from '../../../input-error.ts';
import { vectorOf, xOf, yOf, ZERO, type Vector } from '../../hybrid/vector.ts';
import { blocksOf, Mode, NONE, predictVector, vectorAt, type MotionField } from './field.ts';
import type { Outline } from './plane.ts';
import type { References } from './references.ts';

export interface MotionModels {
  readonly mode: BitModels;
  readonly isPredicted: BitModels;
  readonly difference: BitModels;
}

/** A plane predicts from the past alone, from a picture of its own instant too, or from both sides. */
const PLANE_KINDS = 3;
const MODES = Object.keys(Mode).length;
/** In half pixels. */
const LONGEST_VECTOR = 1023;

export function createMotionModels(): MotionModels {
  return {
    mode: createBitModels(PLANE_KINDS * MODES * 3),
    isPredicted: createBitModels(MODES * 3),
    difference: createNumberModels(3),
  };
}

/** What both sides know of a plane whose motion is being coded. */
export interface MotionSetting {
  readonly outline: Outline;
  readonly references: References;
  readonly modes: readonly Mode[];
  readonly field: MotionField;
  /** The object's pixels in each block. */
  readonly areas: Float32Array;
}

export interface Choice {
  readonly mode: Mode;
  /** One vector, or four. */
  readonly forward?: readonly Vector[];
  readonly backward?: Vector;
}

/** Enters the macroblock in the field, in place of whatever was tried there before. */
export function codeChoice(
  io: TwoWay,
  models: MotionModels,
  setting: MotionSetting,
  index: number,
  choice?: Choice,
): void {
  const { field, references, areas } = setting;
  const blocks = blocksOf(field, index);
  const mode = codeMode(io, models, setting, index, choice?.mode);
  const [forward, backward] = field.vectors;
  field.modes[index] = mode;
  for (const block of blocks) forward[block] = backward[block] = NONE;
  if (mode === Mode.direct) for (const block of blocks) setDirect(setting, block);
  if (mode === Mode.four) {
    blocks.forEach((block, i) => {
      const isSent = areas[block] > 0;
      forward[block] = isSent
        ? codeVector(io, models, field, mode, 0, block, choice?.forward?.[i])
        : predictVector(field, 0, block);
    });
  }
  if (mode === Mode.forward || mode === Mode.both) {
    const vector = codeVector(io, models, field, mode, 0, blocks[0], choice?.forward?.[0]);
    for (const block of blocks) forward[block] = vector;
  }
  if (mode === Mode.backward || mode === Mode.both) {
    const vector = references.between
      ? codeVector(io, models, field, mode, 1, blocks[0], choice?.backward)
      : ZERO;
    for (const block of blocks) backward[block] = vector;
  }
}

/** One question for each mode on offer but the last, in the light of how many neighbours have that mode. */
function codeMode(
  io: TwoWay,
  models: MotionModels,
  { modes, field, references }: MotionSetting,
  index: number,
  chosen?: Mode,
): Mode {
  const { columns } = field.macroblocks;
  const kind = references.between ? 2 : references.backward ? 1 : 0;
  const left = index % columns > 0 ? field.modes[index - 1] : Mode.transparent;
  const above = index >= columns ? field.modes[index - columns] : Mode.transparent;
  for (let i = 0; i < modes.length - 1; i++) {
    const context = 3 * (kind * MODES + modes[i]) + Number(left === modes[i]) + Number(above === modes[i]);
    if (io.flag(models.mode, context, chosen === modes[i])) return modes[i];
  }
  return modes[modes.length - 1];
}

function codeVector(
  io: TwoWay,
  models: MotionModels,
  field: MotionField,
  mode: Mode,
  direction: number,
  block: number,
  vector: Vector = ZERO,
): Vector {
  const predicted = predictVector(field, direction, block);
  const [column, row] = [block % field.blocks.columns, Math.floor(block / field.blocks.columns)];
  const agreeing =
    Number(vectorAt(field, direction, column - 1, row) === predicted) +
    Number(vectorAt(field, direction, column, row - 1) === predicted);
  if (io.flag(models.isPredicted, 3 * mode + agreeing, vector === predicted)) return predicted;
  const dx = io.signed(models.difference, 0, xOf(vector - predicted));
  const dy = io.signed(models.difference, dx === 0 ? 2 : 1, yOf(vector - predicted));
  const [x, y] = [xOf(predicted) + dx, yOf(predicted) + dy];
  if (Math.abs(x) > LONGEST_VECTOR || Math.abs(y) > LONGEST_VECTOR)
    throw new InputError('a vector is too long');
  return vectorOf(x, y);
}

/** The vector that a plane has at the place of one of this plane's blocks, or zero. */
export function colocatedVector(
  { outline: { box }, field }: MotionSetting,
  plane: References['forward'],
  block: number,
): Vector {
  if (!plane?.motion) return ZERO;
  const column = (block % field.blocks.columns) + (box.x - plane.box.x) / field.blocks.cell;
  const row = Math.floor(block / field.blocks.columns) + (box.y - plane.box.y) / field.blocks.cell;
  const vector = vectorAt(plane.motion, 0, column, row);
  return vector === NONE ? ZERO : vector;
}

/** Direct mode sends nothing: the later anchor's vector is cut in two at this plane's instant. */
function setDirect(setting: MotionSetting, block: number): void {
  const { backward, between } = setting.references;
  const whole = colocatedVector(setting, backward, block);
  const part = (length: number): number =>
    between ? Math.trunc((length * between.since) / between.span) : 0;
  const forward = vectorOf(part(xOf(whole)), part(yOf(whole)));
  setting.field.vectors[0][block] = forward;
  setting.field.vectors[1][block] = forward - whole;
}
