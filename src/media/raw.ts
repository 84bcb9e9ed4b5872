/** Raw video: frames with no header, whose size the user or the file's name must give. */
import { InputError } from '../core/input-error.ts';
import { checkSize } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import type { Picture } from '../core/picture/picture.ts';
import type { ByteSource } from './byte-source.ts';
import { DEFAULT_FRAME_RATE, type Footage } from './footage.ts';
import { NAMED_SIZES, parseFrameRate } from './notation.ts';
import { I420, planarFrameBytes, readPlanarFrame } from './planar.ts';

export interface RawFormat extends Size {
  /** By default I420. */
  readonly pixelFormat?: string;
}

const PIXEL_FORMATS = ['i420', 'yuv420p'];

/** The size that a name such as `foreman_352x288.yuv` or `akiyo_qcif.yuv` states. */
export function sizeInName(name: string): Size | undefined {
  const stated = /(?<!\d)(\d{2,4})x(\d{2,4})(?!\d)/i.exec(name);
  if (stated) return { width: Number(stated[1]), height: Number(stated[2]) };
  return name
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .map((word) => NAMED_SIZES.get(word))
    .find(Boolean);
}

export function openRaw(source: ByteSource, { width, height, pixelFormat = 'i420' }: RawFormat): Footage {
  const size = { width, height };
  checkSize(size, 'The raw format');
  if (!PIXEL_FORMATS.includes(pixelFormat.toLowerCase())) {
    throw new InputError(`The pixel format "${pixelFormat}" is not one of ${PIXEL_FORMATS.join(', ')}`);
  }
  const frameBytes = planarFrameBytes(size, I420);
  const frameCount = Math.floor(source.size / frameBytes);
  if (frameCount === 0) {
    throw new InputError(
      `${source.name} has ${source.size} bytes, less than one ${width}×${height} frame of ${frameBytes}`,
    );
  }
  const surplus = source.size % frameBytes;
  const notes = surplus
    ? [
        `${source.name} ends with ${surplus} bytes that make no whole frame: it is cut short, or is not ${width}×${height}.`,
      ]
    : [];
  const rateInName = /(?<![\d.])([1-9]\d{0,2}(?:\.\d+)?)fps/i.exec(source.name);
  const frameRate = rateInName ? parseFrameRate(rateInName[1]) : DEFAULT_FRAME_RATE;
  const frame = (index: number): Picture =>
    readPlanarFrame(source.read(index * frameBytes, frameBytes), size, I420);
  return { clip: { ...size, frameRate, frameCount, frame }, notes };
}
