/** Masks as other tools write them too: object numbers, a colour for each object, a cut-out, or one soft-edged mask. */
import { InputError } from '../core/input-error.ts';
import { clamp } from '../core/picture/geometry.ts';
import { MAX_OBJECTS, type ObjectMap } from '../core/picture/partition.ts';
import { createPlane, type Plane } from '../core/picture/picture.ts';
import type { ByteSource } from './byte-source.ts';
import { readStill } from './stills/open.ts';
import type { Samples, Still } from './stills/samples.ts';

/** Levels this close to white or to black, and palette indices up to this, are taken to be object numbers. */
const NUMBERED_LEVELS = 32;
/** More colours than this, if they are not numbers, come from soft edges or from JPEG. */
const MOST_COLOURS = 8;
/** Levels this close to clear or to opaque are taken to be so, which rids a soft mask of JPEG's ripples. */
const RIPPLE = 16;

/** Times a level, it is that grey as 0xRRGGBB. */
const GREY = 0x010101;
/** On a transparent ground, black is an object like any other colour. */
const OPAQUE_BLACK = 1 << 24;

export interface Matte {
  readonly objects: ObjectMap;
  /** Of a mask with soft edges, which is one object where this is a half or more. */
  readonly opacity?: Plane;
}

function pixelsOf({ width, height }: Samples, valueAt: (x: number, y: number) => number): Uint32Array {
  const values = new Uint32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) for (let x = 0; x < width; x++) values[i++] = valueAt(x, y);
  return values;
}

/** Grey pictures keep their levels as luma; those of others are in the video range. */
function levelsOf({ picture: { y }, samples }: Still): Uint8Array {
  return samples?.isGrey
    ? y.data
    : y.data.map((luma) => clamp(Math.round(((luma - 16) * 255) / 219), 0, 255));
}

/** Undefined unless something is transparent. */
function alphaOf(samples: Samples | undefined): Uint32Array | undefined {
  if (!samples?.hasAlpha) return undefined;
  const channel = samples.isGrey ? 1 : 3;
  const alpha = pixelsOf(samples, (x, y) => (255 * samples.at(x, y, channel)) / samples.maximum + 0.5);
  return alpha.some((level) => level < 255) ? alpha : undefined;
}

/** Each pixel as 0xRRGGBB. */
function coloursOf(still: Still): Uint32Array {
  const { samples } = still;
  if (samples?.isGrey && samples.maximum > 255) {
    // Label maps of 16 bits would round to black.
    const deep = pixelsOf(samples, (x, y) => samples.at(x, y, 0));
    if (deep.every((level) => level <= 255)) return deep.map((level) => level * GREY);
  }
  if (!samples || samples.isGrey) return new Uint32Array(levelsOf(still)).map((level) => level * GREY);
  const level = (x: number, y: number, channel: number): number =>
    (255 * samples.at(x, y, channel)) / samples.maximum + 0.5;
  return pixelsOf(samples, (x, y) => (level(x, y, 0) << 16) | (level(x, y, 1) << 8) | level(x, y, 2));
}

/** The first pixel of each colour but black, in the order of the colours. Undefined if there are too many for objects. */
function firstPixels(colours: Uint32Array): [colour: number, pixel: number][] | undefined {
  const first = new Map<number, number>();
  for (let i = 0; i < colours.length && first.size < MAX_OBJECTS; i++)
    if (colours[i] !== colours[i - 1] && colours[i] !== 0 && !first.has(colours[i])) first.set(colours[i], i);
  return first.size < MAX_OBJECTS ? [...first].sort(([a], [b]) => a - b) : undefined;
}

/** The numbers that the file itself gives to these colours, if it does. */
function statedNumbers(
  found: readonly (readonly [number, number])[],
  samples?: Samples,
): number[] | undefined {
  const levels = found.map(([colour]) => (colour % GREY === 0 ? colour / GREY : NaN));
  // A map of regions has every level up to its last, which a soft mask, with its white, has not.
  if (levels.every((level, i) => level === i + 1)) return levels;
  const indices = found.map(
    ([, pixel]) => samples?.indexAt?.(pixel % samples.width, Math.floor(pixel / samples.width)) ?? NaN,
  );
  return [levels.map((level) => 256 - level), levels, indices].find((numbers) =>
    numbers.every((number) => number >= 1 && number <= NUMBERED_LEVELS),
  );
}

function softMatte(still: Still, levels: ArrayLike<number>): Matte {
  const [objects, opacity] = [createPlane(still.picture), createPlane(still.picture)];
  for (let i = 0; i < levels.length; i++) {
    objects.data[i] = levels[i] >> 7;
    opacity.data[i] = levels[i] < RIPPLE ? 0 : levels[i] > 255 - RIPPLE ? 255 : levels[i];
  }
  return { objects, opacity };
}

/** Reads the masks of one clip. A colour keeps its number from file to file, whichever other objects come and go. */
export function createMaskReader(): (file: ByteSource) => Matte {
  const numbers = new Map([[0, 0]]);

  function admit(colour: number, wanted: number, name: string): void {
    const taken = new Set(numbers.values());
    let number = wanted;
    if (taken.has(number)) for (number = 1; taken.has(number);) number++;
    if (number > MAX_OBJECTS)
      throw new InputError(`With ${name}, the masks have more than ${MAX_OBJECTS} colours`);
    numbers.set(colour, number);
  }

  return (file) => {
    const still = readStill(file);
    const alpha = alphaOf(still.samples);
    if (alpha?.some((level) => level > 0 && level < 255)) return softMatte(still, alpha);
    const opaque = coloursOf(still);
    const colours = alpha ? opaque.map((colour, i) => alpha[i] && (colour || OPAQUE_BLACK)) : opaque;
    const found = firstPixels(colours);
    const stated = found && statedNumbers(found, still.samples);
    if (!found || (!stated && found.length > MOST_COLOURS)) return softMatte(still, alpha ?? levelsOf(still));

    found.forEach(([colour], i) => numbers.has(colour) || admit(colour, stated?.[i] ?? 1, file.name));
    const objects = createPlane(still.picture);
    for (let i = 0, number = 0; i < colours.length; i++) {
      if (colours[i] !== colours[i - 1]) number = numbers.get(colours[i]) ?? 0;
      objects.data[i] = number;
    }
    return { objects };
  };
}
