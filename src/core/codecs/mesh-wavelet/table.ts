/** The table at the start of a group: the length and the grades of every piece. It is all that a cut needs to read. */
import { createBitModels } from '../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../entropy/two-way.ts';
import { InputError } from '../../input-error.ts';
import { codeObjectNumbers } from '../wavelet/stream.ts';
import { MAX_PLANES } from '../wavelet/texture/bands.ts';
import {
  NO_BYTES,
  rungAbove,
  TOP_GRADE,
  type CodedBand,
  type CodedGroup,
  type CodedObject,
  type FrameMotion,
  type MotionLayer,
  type Texture,
} from './group.ts';
import { RESOLUTIONS, type StreamSettings } from './header.ts';
import { temporalBands, type TemporalBand } from './temporal-bands.ts';

const MOST_LAYERS = 8;
/** Contexts of the flags and of the numbers. */
const [SHOWN, PREDICTED, HAS_TEXTURE, HAS_LAYER] = [0, 1, 2, 4];
const [FIXED_LENGTH, TEXTURE_LENGTH, RUNG_DROP, LAYER_LENGTH, LAYER_GRADE] = [0, 1, 2, 4, 6];
/** Below this rung the ladder's steps are relatively longer. */
const SHORT_RUNGS = 8;

/** Writes `group`, or reads one whose pieces lack their bytes. `fixedBytes` gives a reader those of each shape and mesh in turn. */
export function codeTable(
  io: TwoWay,
  { step, halvings }: StreamSettings,
  length: number,
  fixedBytes: (length: number, given?: Uint8Array) => Uint8Array,
  group?: CodedGroup,
): CodedGroup {
  const flags = createBitModels(HAS_LAYER + 2 * (MOST_LAYERS + 1));
  const numbers = createNumberModels(LAYER_GRADE + 2);
  const lowestPlane = io.uniform(MAX_PLANES + 1, group?.lowestPlane);
  const lowestGrade = io.uniform(TOP_GRADE + 1, group?.lowestGrade);
  const codeFixed = (given?: Uint8Array): Uint8Array =>
    fixedBytes(io.unsigned(numbers, FIXED_LENGTH, given?.length), given);
  let layersBefore = 0;
  let hadTexture = true;

  function codeMotion(given?: FrameMotion): FrameMotion {
    const isPredicted = io.flag(flags, PREDICTED, given?.isPredicted);
    const layers: MotionLayer[] = [];
    for (let i = 0; isPredicted && i < MOST_LAYERS; i++) {
      const layer = given?.layers.at(i);
      if (!io.flag(flags, HAS_LAYER + 2 * i + Number(i < layersBefore), layer !== undefined)) break;
      const length = io.unsigned(numbers, LAYER_LENGTH + Math.min(i, 1), layer?.length);
      const above = layers.findLast((earlier) => earlier.length > 0)?.grade;
      let grade = above ?? TOP_GRADE;
      if (length > 0 && above === undefined)
        grade = lowestGrade + io.unsigned(numbers, LAYER_GRADE, layer && layer.grade - lowestGrade);
      else if (length > 0) grade -= io.unsigned(numbers, LAYER_GRADE + 1, layer && grade - layer.grade);
      if (grade < lowestGrade || grade > TOP_GRADE)
        throw new InputError('a layer of motion has no valid grade');
      layers.push({ length, grade, bytes: NO_BYTES });
    }
    layersBefore = layers.length;
    return { isPredicted, layers };
  }

  function codeTexture(given?: Texture): Texture {
    hadTexture = io.flag(flags, HAS_TEXTURE + Number(hadTexture), given && given.length > 0);
    const length = hadTexture ? 1 + io.unsigned(numbers, TEXTURE_LENGTH, given && given.length - 1) : 0;
    const rungs: number[] = [];
    for (
      let rung = rungAbove(length);
      rung !== 0 && lowestGrade + rungs.length < TOP_GRADE;
      rungs.push(rung)
    ) {
      const next = Math.min(rung, given?.rungs.at(rungs.length) ?? 0);
      rung -= io.unsigned(numbers, RUNG_DROP + Number(rung < SHORT_RUNGS), rung - next);
      if (rung < 0) throw new InputError('a texture has no valid length');
    }
    return { length, rungs, bytes: NO_BYTES };
  }

  function codeObject(number: number, given?: CodedObject): CodedObject {
    const isShown = number === 0 || io.flag(flags, SHOWN, given?.isShown);
    const codeBand = ({ distance, frames }: TemporalBand, band?: CodedBand): CodedBand => ({
      shapes: number > 0 ? codeFixed(band?.shapes) : NO_BYTES,
      motion: isShown && distance > 0 ? frames.map((_, i) => codeMotion(band?.motion[i])) : [],
      textures: Array.from({ length: isShown ? RESOLUTIONS - halvings : 0 }, (_, i) =>
        codeTexture(band?.textures[i]),
      ),
    });
    const mesh = isShown && number > 0 ? codeFixed(given?.mesh) : NO_BYTES;
    return {
      number,
      isShown,
      mesh,
      bands: temporalBands(length, step).map((band, i) => codeBand(band, given?.bands[i])),
    };
  }

  const objects = codeObjectNumbers(
    io,
    group?.objects.map(({ number }) => number),
  ).map((number, i) => codeObject(number, group?.objects[i]));
  return { length, lowestPlane, lowestGrade, objects };
}
