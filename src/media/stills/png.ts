import { decode } from 'fast-png';
import { unzlibSync } from 'fflate';
import { concatenate } from '../../core/entropy/bits.ts';
import { InputError } from '../../core/input-error.ts';
import { checkSize } from '../../core/picture/clip.ts';
import { textOf, viewOf } from '../byte-source.ts';
import { crc32 } from '../crc32.ts';
import { packedSample, paletteSamples, stillOf, type Still } from './samples.ts';

const SIGNATURE_BYTES = 8;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

export function readPng(name: string, bytes: Uint8Array): Still {
  const png = decode(checkedPng(name, bytes));
  const { width, height, data, depth, channels, palette } = png;
  const row = Math.ceil((width * depth) / 8);
  const packed = (x: number, y: number): number => packedSample(data, y * row, x, depth);
  if (palette && channels === 1) return stillOf(paletteSamples(png, palette, packed));
  return stillOf({
    width,
    height,
    isGrey: channels < 3,
    hasAlpha: channels % 2 === 0,
    maximum: (1 << depth) - 1,
    at: depth < 8 ? packed : (x, y, channel) => data[(y * width + x) * channels + channel],
  });
}

/**
 * The decoder allocates whatever a file claims, and unpacks whatever it holds. So it is given only the chunks
 * that make the picture, and only once they are known to be of the picture's size.
 */
function checkedPng(name: string, bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  checkSize({ width, height }, name);
  const [depth, colourType, isInterlaced] = [bytes[24], bytes[25], bytes[28] === 1];
  if (isInterlaced && depth < 8)
    throw new InputError(`${name} is an interlaced PNG of under 8 bits; save it plainly`);

  const kept = [bytes.subarray(0, SIGNATURE_BYTES)];
  const packed: Uint8Array[] = [];
  for (let at = SIGNATURE_BYTES, type = ''; type !== 'IEND';) {
    const end = at + 8 + view.getUint32(at);
    type = textOf(bytes.subarray(at + 4, at + 8));
    if (at === SIGNATURE_BYTES ? type === 'IHDR' : ['PLTE', 'IDAT', 'IEND'].includes(type)) {
      if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end))
        throw new Error(`${type} fails its checksum`);
      kept.push(bytes.subarray(at, end + 4));
    }
    if (type === 'IDAT') packed.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }

  const least = height * (1 + Math.ceil((width * Math.min(depth, 16) * CHANNELS[colourType]) / 8));
  // Interlacing makes more rows, and each has a byte for its filter.
  const most = least + 2 * height + 8;
  const { length } = unzlibSync(concatenate(packed), { out: new Uint8Array(most + 1) });
  if (!(length >= least && length <= most)) throw new Error('its data does not fit its size');
  return concatenate(kept);
}
