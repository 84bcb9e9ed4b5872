import { decode } from 'jpeg-js';
import { InputError } from '../../core/input-error.ts';
import { checkSize } from '../../core/picture/clip.ts';
import type { Size } from '../../core/picture/geometry.ts';
import { textOf, viewOf } from '../byte-source.ts';
import { frameConverter } from '../pixels/convert.ts';
import { requireLayout } from '../pixels/formats.ts';
import { rotatePicture, type Rotation } from '../pixels/rotate.ts';
import { stillOf, type Still } from './samples.ts';

/** Baseline, extended and progressive. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const EXIF_MARKER = 0xe1;
const ADOBE_MARKER = 0xee;
const SCAN_MARKER = 0xda;
const ORIENTATION_TAG = 0x112;
const ROTATIONS: Readonly<Partial<Record<number, Rotation>>> = { 3: 180, 6: 90, 8: 270 };
/** What the decoder reckons for each pixel of a colour picture, with some to spare. */
const DECODER_BYTES_PER_PIXEL = 40;

export function readJpeg(name: string, bytes: Uint8Array): Still {
  const segments = segmentsBeforeScan(bytes);
  const frame = segments.find(({ marker }) => FRAME_MARKERS.includes(marker))?.body;
  if (frame?.[0] !== 8) throw new InputError(`${name} is a damaged or unusual JPEG; save it as PNG`);
  const [height, width] = [1, 3].map((offset) => viewOf(frame).getUint16(offset));
  checkSize({ width, height }, name);
  // Every block takes at least a bit, so a short file cannot make us allocate a large picture.
  if (8 * bytes.length < (width * height) / 64) throw new InputError(`${name} is cut short`);

  // Most files hold Y'CbCr, which a detour through RGB would clip. Those from Adobe may hold anything.
  const components = frame[5];
  const isYCbCr = components === 3 && !segments.some(({ marker }) => marker === ADOBE_MARKER);
  const { data } = decode(bytes, {
    useTArray: true,
    colorTransform: isYCbCr ? false : undefined,
    maxMemoryUsageInMB: 1 + (DECODER_BYTES_PER_PIXEL * (width + 32) * (height + 32)) / 1e6,
  });
  const at = (x: number, y: number, channel: number): number => data[4 * (y * width + x) + channel];
  const still = isYCbCr
    ? stillOfYCbCr({ width, height }, data)
    : stillOf({ width, height, isGrey: components === 1, maximum: 255, at });
  const exif = segments.find(
    ({ marker, body }) => marker === EXIF_MARKER && textOf(body.subarray(0, 4)) === 'Exif',
  );
  const rotation = exif && ROTATIONS[orientationIn(exif.body.subarray(6)) ?? 1];
  if (!rotation) return still;
  return {
    picture: rotatePicture(still.picture, rotation),
    notes: [...still.notes, `The picture was turned by ${rotation}°, as the file asks.`],
  };
}

/** The decoder gives four bytes to a pixel, with chroma repeated to the full size. */
function stillOfYCbCr(size: Size, pixels: Uint8Array): Still {
  const count = size.width * size.height;
  const planes = new Uint8Array(3 * count);
  for (let plane = 0; plane < 3; plane++) {
    for (let i = 0; i < count; i++) planes[plane * count + i] = pixels[4 * i + plane];
  }
  const picture = frameConverter(size, requireLayout('yuvj444p'))(planes);
  return { picture, notes: ["JPEG's full-range colour was converted to 4:2:0 in the video range."] };
}

function segmentsBeforeScan(bytes: Uint8Array): { marker: number; body: Uint8Array }[] {
  const segments = [];
  for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== SCAN_MARKER;) {
    // A marker may come after any number of fill bytes.
    const end = bytes[at + 1] === 0xff ? at + 1 : at + 2 + viewOf(bytes).getUint16(at + 2);
    segments.push({ marker: bytes[at + 1], body: bytes.subarray(at + 4, end) });
    at = end;
  }
  return segments;
}

/** Exif data is a TIFF directory: a count, and then entries of 12 bytes. Damage in it does not spoil the picture. */
function orientationIn(tiff: Uint8Array): number | undefined {
  if (tiff.length < 8) return undefined;
  const view = viewOf(tiff);
  const isLittleEndian = textOf(tiff.subarray(0, 2)) === 'II';
  const uint16 = (at: number): number => (at + 2 <= tiff.length ? view.getUint16(at, isLittleEndian) : 0);
  const directory = view.getUint32(4, isLittleEndian);
  for (let left = uint16(directory), at = directory + 2; left > 0; left--, at += 12) {
    if (uint16(at) === ORIENTATION_TAG) return uint16(at + 8);
  }
  return undefined;
}
