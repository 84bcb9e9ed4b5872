/** Windows bitmaps of 1 to 32 bits, without run-length coding. */
import { InputError } from '../../core/input-error.ts';
import { checkSize } from '../../core/picture/clip.ts';
import { viewOf } from '../byte-source.ts';
import { packedSample, paletteSamples, stillOf, type Still } from './samples.ts';

const FILE_HEADER_BYTES = 14;
const INFO_HEADER_BYTES = 40;
const PLAIN = 0;
const WITH_MASKS = 3;

export function readBmp(name: string, bytes: Uint8Array): Still {
  const view = viewOf(bytes);
  const uint32 = (offset: number): number => view.getUint32(offset, true);
  const [start, headerBytes, compression] = [uint32(10), uint32(14), uint32(30)];
  const depth = view.getUint16(28, true);
  if (
    headerBytes < INFO_HEADER_BYTES ||
    ![PLAIN, WITH_MASKS].includes(compression) ||
    ![1, 2, 4, 8, 16, 24, 32].includes(depth)
  )
    throw new InputError(`${name} is a compressed or unusual BMP; save it as PNG`);

  // Rows run from the bottom up, unless the height is negative.
  const statedHeight = view.getInt32(22, true);
  const size = { width: view.getInt32(18, true), height: Math.abs(statedHeight) };
  checkSize(size, name);
  const rowBytes = 4 * Math.ceil((size.width * depth) / 32);
  if (start + rowBytes * size.height > bytes.length) throw new InputError(`${name} is cut short`);
  const rowAt = (y: number): number => start + rowBytes * (statedHeight < 0 ? y : size.height - 1 - y);

  if (depth <= 8) {
    const palette = Array.from({ length: Math.min(uint32(46) || 256, 1 << depth) }, (_, index) =>
      [2, 1, 0].map((channel) => view.getUint8(FILE_HEADER_BYTES + headerBytes + 4 * index + channel)),
    );
    return stillOf(paletteSamples(size, palette, (x, y) => packedSample(bytes, rowAt(y), x, depth)));
  }

  const plainMasks = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const masks = compression === WITH_MASKS ? [54, 58, 62].map(uint32) : plainMasks;
  const pixelBytes = depth / 8;
  function at(x: number, y: number, channel: number): number {
    const first = rowAt(y) + x * pixelBytes;
    let pixel = 0;
    for (let byte = 0; byte < pixelBytes; byte++) pixel |= bytes[first + byte] << (8 * byte);
    return ((pixel & masks[channel]) >>> 0) / masks[channel];
  }
  return stillOf({ ...size, isGrey: false, maximum: 1, at });
}
