/** The planes of one frame in one layer: each object's shape and plane, and then the background. It serves to write and to read. */
import { createBitModels, type BitModels } from '../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../entropy/two-way.ts';
import { InputError } from '../../input-error.ts';
import type { Size } from '../../picture/geometry.ts';
import { fullMask, type Mask } from '../../picture/mask.ts';
import { MAX_OBJECTS } from '../../picture/partition.ts';
import { codeCae, createCaeModels, type CaeModels } from '../../shape/cae/cae.ts';
import type { Tools } from './header.ts';
import {
  codePlane,
  createPlaneModels,
  type CodedPlane,
  type PlaneModels,
  type PlaneSource,
} from './plane/code-plane.ts';
import {
  ALPHA,
  BACKGROUND,
  cutOut,
  maskInFrame,
  outlineOf,
  planeOf,
  type ObjectPlane,
  type Outline,
} from './plane/plane.ts';
import type { References } from './plane/references.ts';

/** The pixels that the boxes of one frame may have together. */
const LARGEST_AREA = 1 << 26;

export interface FrameModels {
  readonly flags: BitModels;
  readonly numbers: BitModels;
  readonly shape: CaeModels;
  readonly plane: PlaneModels;
}

export function createFrameModels(): FrameModels {
  return {
    flags: createBitModels(MAX_OBJECTS + 2),
    numbers: createNumberModels(),
    shape: createCaeModels(),
    plane: createPlaneModels(),
  };
}

/** What only the encoder knows. */
export interface FrameSource {
  readonly isIntra: boolean;
  /** The objects that have any pixel, in order. */
  readonly numbers: readonly number[];
  readonly tolerance: number;
  maskOf(number: number): Mask;
  sourceOf(outline: Outline): PlaneSource;
}

export interface FrameTask extends Pick<References, 'between' | 'roundsDown'> {
  readonly size: Size;
  /** The planes to predict from, as in `References`. */
  readonly forward: readonly ObjectPlane[];
  readonly backward: readonly ObjectPlane[];
  /** An enhancement layer codes one object, among others that the base layer gives. */
  readonly only?: { readonly number: number; readonly others: readonly ObjectPlane[] };
  /** The sprite as this frame sees it, if that is to be the background as it stands. */
  readonly ready?: ObjectPlane;
}

export interface CodedObject extends CodedPlane {
  readonly shapeBits: number;
}

export function bitsOfObject({ shapeBits, bits }: CodedObject): number {
  return shapeBits + bits.motion + bits.texture + bits.alpha;
}

export interface CodedPlanes {
  /** From back to front. */
  readonly planes: readonly ObjectPlane[];
  readonly coded: readonly CodedObject[];
}

export function codeFrame(
  io: TwoWay,
  models: FrameModels,
  tools: Tools,
  task: FrameTask,
  source?: FrameSource,
): CodedPlanes {
  const { size, between, roundsDown, only, ready } = task;
  const isIntra = !between && io.flag(models.flags, MAX_OBJECTS + 1, source?.isIntra);
  const referencesOf = (number: number): References => ({
    forward: isIntra ? undefined : planeOf(task.forward, number),
    backward: planeOf(task.backward, number),
    between,
    roundsDown,
  });
  const coded: CodedObject[] = [];
  const codeObject = (outline: Outline, shapeBits: number): CodedObject => ({
    ...codePlane(io, models.plane, tools, outline, referencesOf(outline.number), source?.sourceOf(outline)),
    shapeBits,
  });

  let area = 0;
  const numbers = only
    ? [only.number].filter((number) => number !== BACKGROUND)
    : codeNumbers(io, models, source?.numbers);
  for (const number of numbers) {
    const start = io.position;
    const nearest = nearerOf(referencesOf(number));
    const options = { previous: nearest && maskInFrame(nearest, size), tolerance: source?.tolerance };
    const outline = outlineOf(number, codeCae(io, models.shape, size, options, source?.maskOf(number)));
    if (!outline) continue;
    area += outline.box.width * outline.box.height;
    if (area > LARGEST_AREA)
      throw new InputError(`its ${numbers.length} objects are too many for a frame of this size`);
    coded.push(codeObject(outline, io.position - start));
  }

  const objects = coded.map(({ plane }) => plane);
  if (only && only.number !== BACKGROUND) return { planes: objects, coded };
  const uncovered = uncoveredBy(only?.others ?? objects, size);
  if (ready) return { planes: [{ ...ready, mask: cutOut(uncovered, ready.box) }, ...objects], coded };
  const outline = outlineOf(BACKGROUND, uncovered);
  if (outline) coded.unshift(codeObject(outline, 0));
  return { planes: coded.map(({ plane }) => plane), coded };
}

/** Each number is sent as its distance from the one before. */
function codeNumbers(io: TwoWay, models: FrameModels, wanted: readonly number[] = []): number[] {
  const numbers: number[] = [];
  for (
    let last = BACKGROUND;
    io.flag(models.flags, last, numbers.length < wanted.length);
    numbers.push(last)
  ) {
    last += 1 + io.unsigned(models.numbers, 0, (wanted.at(numbers.length) ?? last + 1) - last - 1);
    if (last > MAX_OBJECTS)
      throw new InputError(`it names an object ${last}, but the last is ${MAX_OBJECTS}`);
  }
  return numbers;
}

function nearerOf({ forward, backward, between }: References): ObjectPlane | undefined {
  return between && 2 * between.since > between.span ? (backward ?? forward) : (forward ?? backward);
}

/** The background's shape costs nothing: it is wherever no object is at least half opaque. */
function uncoveredBy(objects: readonly ObjectPlane[], size: Size): Mask {
  const uncovered = fullMask(size);
  for (const { box, mask, samples } of objects) {
    const alpha = samples.at(ALPHA)?.data;
    for (let y = 0; y < Math.min(box.height, size.height - box.y); y++) {
      for (let x = 0, i = y * box.width; x < Math.min(box.width, size.width - box.x); x++, i++) {
        if (mask.data[i] && (!alpha || alpha[i] >= 128))
          uncovered.data[(box.y + y) * size.width + box.x + x] = 0;
      }
    }
  }
  return uncovered;
}
