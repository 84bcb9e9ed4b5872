/** Masks as picture files. Black is the background, and object n has the grey level 256 − n. */
import { encode } from 'fast-png';
import { InputError } from '../core/input-error.ts';
import { clamp } from '../core/picture/geometry.ts';
import { objectsIn, type ObjectMap, type Partition } from '../core/picture/partition.ts';
import type { Plane } from '../core/picture/picture.ts';
import type { ByteSource, Entry } from './byte-source.ts';
import { isHidden, isPictureName, naturalOrder } from './folder.ts';
import { kindOfFile } from './kind.ts';
import { readStill } from './stills/open.ts';
import { zipEntries } from './zip.ts';

/** Levels this close to white or to black are taken to be object numbers. */
const NUMBERED_LEVELS = 32;
/** More levels than this, if they are not numbers, come from soft edges or from JPEG. */
const MOST_COLOURS = 8;

/** Levels this close to clear or to opaque are taken to be so, which rids a soft mask of JPEG's ripples. */
const RIPPLE = 16;

/** A soft mask has none. */
function numberingOf(levels: readonly number[], isGrey = false): ((level: number) => number) | undefined {
  if (isGrey && levels.every((level) => level >= 256 - NUMBERED_LEVELS)) return (level) => 256 - level;
  if (isGrey && levels.every((level) => level <= NUMBERED_LEVELS)) return (level) => level;
  if (levels.length <= MOST_COLOURS) return (level) => levels.indexOf(level) + 1;
  return undefined;
}

/** Also reads what other tools write: object numbers as levels, a colour for each object, or one soft-edged mask. */
export function readMask(file: ByteSource): ObjectMap {
  return readMatte(file).objects;
}

/** A mask with soft edges gives its opacity too, and is one object where that is a half or more. */
export function readMatte(file: ByteSource): { objects: ObjectMap; opacity?: Plane } {
  const { picture, isGrey } = readStill(file);
  const grey = {
    ...picture.y,
    data: isGrey
      ? picture.y.data
      : picture.y.data.map((luma) => clamp(Math.round(((luma - 16) * 255) / 219), 0, 255)),
  };
  const numberOf = numberingOf(objectsIn(grey), isGrey);
  const mapped = (change: (level: number) => number): Plane => ({ ...grey, data: grey.data.map(change) });
  if (numberOf) return { objects: mapped((level) => level && numberOf(level)) };
  return {
    objects: mapped((level) => level >> 7),
    opacity: mapped((level) => (level < RIPPLE ? 0 : level > 255 - RIPPLE ? 255 : level)),
  };
}

export function writeMask({ width, height, data }: ObjectMap): Uint8Array {
  return encode({ width, height, channels: 1, data: data.map((number) => number && 256 - number) });
}

/** Each region's number as a grey level, in 16 bits if 8 are too few. */
export function writeRegions({ width, height, labels, count }: Partition): Uint8Array {
  if (count > 1 << 16) throw new InputError(`A PNG cannot number ${count} regions; merge them first`);
  const isDeep = count > 256;
  return encode({
    width,
    height,
    channels: 1,
    depth: isDeep ? 16 : 8,
    data: isDeep ? Uint16Array.from(labels) : Uint8Array.from(labels),
  });
}

export function maskFileName(frame: number): string {
  return `${String(frame).padStart(5, '0')}.png`;
}

/** A ZIP stands for its contents, and any other file for itself. */
export function unpacked(file: ByteSource): Entry[] {
  return kindOfFile(file) === 'zip'
    ? picturesAmong(zipEntries(file))
    : [{ path: file.name, open: () => file }];
}

export function picturesAmong(entries: readonly Entry[]): Entry[] {
  return entries
    .filter(({ path }) => isPictureName(path) && !isHidden(path))
    .sort((a, b) => naturalOrder(a.path, b.path));
}
