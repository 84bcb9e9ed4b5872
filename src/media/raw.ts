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

export function openRaw(source: ByteSource, { width, height, pixelFormat }: RawFormat): Footage {
  const size = { width, height };
  checkSize(size, 'The raw format');
  const hints = hintsInName(source.name);
  const formatName = pixelFormat ?? hints.pixelFormat ?? 'i420';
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
