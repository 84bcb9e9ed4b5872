/** Single pictures, and runs of them as a clip. */
import { InputError, messageOf } from '../../core/input-error.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { ByteSource, Entry } from '../byte-source.ts';
import { DEFAULT_FRAME_RATE, type Footage } from '../footage.ts';
import { isStill, kindOfFile, type StillKind } from '../kind.ts';
import { checkHeldBytes } from '../limits.ts';
import { readBmp } from './bmp.ts';
import { readJpeg } from './jpeg.ts';
import { readNetpbm } from './netpbm.ts';
import { readPng } from './png.ts';
import type { Still } from './samples.ts';

const READERS: Readonly<Record<StillKind, (name: string, bytes: Uint8Array) => Still>> = {
  png: readPng,
  jpeg: readJpeg,
  bmp: readBmp,
  netpbm: readNetpbm,
};

/** The pictures are read when asked for, and must all have one size. */
export function openStills(entries: readonly Entry[]): Footage {
  const { picture: first, notes } = readStill(entries[0].open());
  const { width, height } = first;
  const frame = (index: number): Picture => {
    const picture = index === 0 ? first : readStill(entries[index].open()).picture;
    if (picture.width === width && picture.height === height) return picture;
    throw new InputError(
      `${entries[index].path} is ${picture.width}×${picture.height}, but the first picture is ${width}×${height}`,
    );
  };
  return { clip: { width, height, frameRate: DEFAULT_FRAME_RATE, frameCount: entries.length, frame }, notes };
}

export function readStill(source: ByteSource): Still {
  const { name, size } = source;
  const kind = kindOfFile(source);
  if (!isStill(kind)) throw new InputError(`${name} is not a PNG, JPEG, BMP, PGM or PPM picture`);
  checkHeldBytes(size, `${name} takes`);
  try {
    return READERS[kind](name, source.read(0, size));
  } catch (error) {
    if (error instanceof InputError) throw error;
    // These two only say that a length or a number in the file led nowhere.
    const detail = error instanceof RangeError || error instanceof TypeError ? '' : ` (${messageOf(error)})`;
    throw new InputError(`${name} is a damaged or cut picture${detail}`);
  }
}
