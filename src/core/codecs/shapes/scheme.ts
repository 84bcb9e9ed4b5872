/** What a shape coder must say about itself. Its syntax is written once, for encoder and decoder alike. */
import { createNumberModels, type TwoWay } from '../../entropy/two-way.ts';
import type { BitModels } from '../../entropy/binary.ts';
import { InputError } from '../../input-error.ts';
import type { Schema } from '../../method/params.ts';
import type { Size } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { maskOf, MAX_OBJECTS, objectsIn, type ObjectMap } from '../../picture/partition.ts';
import { createPlane } from '../../picture/picture.ts';
import type { Recorder } from '../../trace/recorder.ts';

/** One frame on its way into a stream, or out of it. */
export interface ShapeFrame<Settings> {
  readonly io: TwoWay;
  readonly size: Size;
  /** In a decoder, those that the stream does not hold have their defaults. */
  readonly settings: Settings;
  /** Only an encoder has it. */
  readonly source?: ObjectMap;
  /** Of the objects' numbers, which every scheme sends. */
  readonly numbers: BitModels;
  readonly recorder?: Recorder;
}

export interface CodedShapes<Memory> {
  readonly objects: ObjectMap;
  /** By kind. The rest of the frame's bytes count as header. */
  readonly bits: Readonly<Record<string, number>>;
  /** What the next frame is predicted from. */
  readonly memory?: Memory;
}

export interface ShapeScheme<Settings, Models, Memory = never> {
  readonly id: string;
  readonly params: Schema;
  /** The settings that a decoder needs, in the order of the stream's header. */
  readonly sent: readonly (keyof Settings & string)[];
  /** Plain data, which coding a frame changes in place. */
  createModels(settings: Settings): Models;
  code(frame: ShapeFrame<Settings>, models: Models, memory?: Memory): CodedShapes<Memory>;
}

const [COUNT, AFTER_BACKGROUND, AFTER_OBJECT, SKIP] = [0, 1, 2, 3];

export function createObjectNumberModels(): BitModels {
  return createNumberModels(4);
}

function checked(number: number): number {
  if (number > MAX_OBJECTS) throw new InputError(`it names object ${number}, but the last is ${MAX_OBJECTS}`);
  return number;
}

/**
 * Codes the number of the object that lies beyond a border from `neighbour`. A partition's regions tend to be
 * numbered as they come, so the number after the highest so far has the shortest code.
 */
export function labelCoder({
  io,
  numbers,
}: ShapeFrame<unknown>): (neighbour: number, label?: number) => number {
  let highest = 0;
  return (neighbour, label = 0) => {
    const code = io.unsigned(
      numbers,
      neighbour === 0 ? AFTER_BACKGROUND : AFTER_OBJECT,
      label === highest + 1 ? 0 : label + 1,
    );
    const decoded = checked(code === 0 ? highest + 1 : code - 1);
    highest = Math.max(highest, decoded);
    return decoded;
  };
}

/** Lists the frame's objects, and codes a mask for each. Where decoded masks overlap, the lower number wins. */
export function codeEachObject(
  { io, size, source, numbers }: ShapeFrame<unknown>,
  codeMask: (number: number, mask?: Mask) => Mask,
): ObjectMap {
  const present = source && objectsIn(source);
  const objects = createPlane(size);
  const count = io.unsigned(numbers, COUNT, present?.length);
  for (let index = 0, number = 0; index < count; index++) {
    number = checked(number + 1 + io.unsigned(numbers, SKIP, present && present[index] - number - 1));
    const { data } = codeMask(number, source && maskOf(source, number));
    for (let i = 0; i < data.length; i++) if (data[i]) objects.data[i] ||= number;
  }
  return objects;
}
