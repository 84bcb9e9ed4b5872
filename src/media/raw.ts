/** Raw video: frames with no header. */
import { InputError } from '../core/input-error.ts';
import { checkSize } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import type { Picture } from '../core/picture/picture.ts';
import type { ByteSource } from './byte-source.ts';
import { ASSUMED_RATE_NOTE, DEFAULT_FRAME_RATE, type Footage } from './footage.ts';
import { describeConversion, frameConverter } from './pixels/convert.ts';
import { requireLayout } from './pixels/formats.ts';
import { frameBytes } from './pixels/layout.ts';
import { hintsInName } from './raw-name.ts';

export interface RawFormat extends Size {
  /** A FourCC code or one of ffmpeg's names. By default the one in the file's name, or else I420. */
  readonly pixelFormat?: string;
}

function formatNameOf(source: ByteSource, { pixelFormat }: RawFormat): string {
  return pixelFormat ?? hintsInName(source.name).pixelFormat ?? 'i420';
}

/**
 * Whether a file is whole frames of this format. Only then does a stated format outweigh a signature, which raw
 * samples may match by chance. So `compare clip.yuv clip.mp4 --raw cif` reads each file as what it is.
 */
export function fitsRaw(source: ByteSource, raw: RawFormat | undefined): boolean {
  return raw !== undefined && source.size % frameBytes(raw, requireLayout(formatNameOf(source, raw))) === 0;
}

export function openRaw(source: ByteSource, raw: RawFormat): Footage {
  const { width, height, pixelFormat } = raw;
  const size = { width, height };
  checkSize(size, 'The raw format');
  const hints = hintsInName(source.name);
  const formatName = formatNameOf(source, raw);
  const layout = requireLayout(formatName);
  const length = frameBytes(size, layout);
  const frameCount = Math.floor(source.size / length);
  const described = `${width}×${height} ${formatName}`;
  if (frameCount === 0)
    throw new InputError(
      `${source.name} has ${source.size} bytes, and one frame of ${described} takes ${length}`,
    );

  const surplus = source.size % length;
  const notes = [
    ...(surplus
      ? [
          `${source.name} ends with ${surplus} bytes that make no whole frame: it is cut short, or is not ${described}.`,
        ]
      : []),
    ...(formatName === hints.pixelFormat && !pixelFormat
      ? [`The pixel format ${formatName} was taken from the name.`]
      : []),
    ...(hints.frameRate ? [] : [ASSUMED_RATE_NOTE]),
    ...describeConversion(layout),
  ];
  const convert = frameConverter(size, layout);
  const frame = (index: number): Picture => convert(source.read(index * length, length));
  return { clip: { ...size, frameRate: hints.frameRate ?? DEFAULT_FRAME_RATE, frameCount, frame }, notes };
}
