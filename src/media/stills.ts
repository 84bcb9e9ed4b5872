/** Single pictures, and runs of them as a clip. */
import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { InputError, messageOf } from '../core/input-error.ts';
import { checkSize } from '../core/picture/clip.ts';
import { pictureFromRgba } from '../core/picture/colour.ts';
import type { Size } from '../core/picture/geometry.ts';
import { createPicture, type Picture } from '../core/picture/picture.ts';
import { readText, type ByteSource } from './byte-source.ts';
import { DEFAULT_FRAME_RATE, type Footage } from './footage.ts';

/** Opens pictures as the frames of a clip. They are read when asked for, and must all have one size. */
export function openStills(count: number, sourceAt: (index: number) => ByteSource): Footage {
  const first = readStill(sourceAt(0));
  const { width, height } = first;
  const frame = (index: number): Picture => {
    if (index === 0) return first;
    const source = sourceAt(index);
    const picture = readStill(source);
    if (picture.width === width && picture.height === height) return picture;
    throw new InputError(
      `${source.name} is ${picture.width}×${picture.height}, but the first picture is ${width}×${height}`,
    );
  };
  return { clip: { width, height, frameRate: DEFAULT_FRAME_RATE, frameCount: count, frame }, notes: [] };
}

function readStill(source: ByteSource): Picture {
  const bytes = source.read(0, source.size);
  const start = readText(source, 0, 1);
  try {
    if (start === 'P') return readNetpbm(source, bytes);
    if (start === '\x89') return readPng(source, bytes);
    const jpeg = decodeJpeg(bytes, { useTArray: true, formatAsRGBA: true });
    checkSize(jpeg, source.name);
    return pictureFromRgba(jpeg, jpeg.data);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name} is a damaged or cut picture (${messageOf(error)})`);
  }
}

function readPng(source: ByteSource, bytes: Uint8Array): Picture {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkSize({ width: header.getUint32(16), height: header.getUint32(20) }, source.name);
  const png = decodePng(bytes);
  if (png.palette) {
    const rgb = convertIndexedToRgb(png);
    return pictureFromSamples(png, png.palette[0].length, 255, (i) => rgb[i]);
  }
  const { data, depth, width } = png;
  const maximum = (1 << depth) - 1;
  if (depth >= 8) return pictureFromSamples(png, png.channels, maximum, (i) => data[i]);
  // Below 8 bits, grey samples share bytes, and each row starts a new byte.
  return pictureFromSamples(png, 1, maximum, (i) => {
    const bit = Math.floor(i / width) * Math.ceil((width * depth) / 8) * 8 + (i % width) * depth;
    return (data[bit >> 3] >> (8 - depth - (bit & 7))) & maximum;
  });
}

/** Binary PGM and PPM. */
function readNetpbm(source: ByteSource, bytes: Uint8Array): Picture {
  const gap = String.raw`(?:\s|#[^\n]*\n)+`;
  const header = new RegExp(String.raw`^P([56])${gap}(\d+)${gap}(\d+)${gap}([1-9]\d*)\s`).exec(
    readText(source, 0, 4096),
  );
  if (!header) throw new InputError(`${source.name} has a damaged PGM or PPM header`);
  const [width, height, maximum] = header.slice(2).map(Number);
  checkSize({ width, height }, source.name);
  const channels = header[1] === '5' ? 1 : 3;
  const samples = bytes.subarray(header[0].length);
  const isWide = maximum > 255;
  if (samples.length < width * height * channels * (isWide ? 2 : 1))
    throw new InputError(`${source.name} is cut short`);
  return pictureFromSamples({ width, height }, channels, maximum, (i) =>
    isWide ? 256 * samples[2 * i] + samples[2 * i + 1] : samples[i],
  );
}

/** Grey pictures keep their values as luma, as the literature's test pictures are used. */
function pictureFromSamples(
  size: Size,
  channels: number,
  maximum: number,
  sample: (index: number) => number,
): Picture {
  const level = (index: number): number => Math.min(255, Math.round((255 * sample(index)) / maximum));
  const pixels = size.width * size.height;
  if (channels < 3) {
    const picture = createPicture(size);
    for (let i = 0; i < pixels; i++) picture.y.data[i] = level(i * channels);
    return picture;
  }
  const rgba = new Uint8Array(4 * pixels);
  for (let i = 0; i < pixels; i++) {
    for (let channel = 0; channel < 3; channel++) rgba[4 * i + channel] = level(i * channels + channel);
  }
  return pictureFromRgba(size, rgba);
}
