/** PBM, PGM and PPM: P1 to P3 hold their samples as text, and P4 to P6 as bytes. */
import { InputError } from '../../core/input-error.ts';
import { checkSize } from '../../core/picture/clip.ts';
import { textOf } from '../byte-source.ts';
import { packedSample, stillOf, type Still } from './samples.ts';

const LONGEST_HEADER = 4096;
const NUMBER = String.raw`(?:\s|#[^\r\n]*[\r\n])+(\d+)`;
const HEADER = new RegExp(String.raw`^P(?:[14]${NUMBER}${NUMBER}|[2356]${NUMBER}${NUMBER}${NUMBER})\s`);

export function readNetpbm(name: string, bytes: Uint8Array): Still {
  const header = HEADER.exec(textOf(bytes.subarray(0, LONGEST_HEADER)));
  if (!header) throw new InputError(`${name} has a damaged PBM, PGM or PPM header`);
  const [width, height, maximum = 1] = header.slice(1).filter(Boolean).map(Number);
  checkSize({ width, height }, name);
  if (maximum < 1 || maximum > 65535) throw new InputError(`${name} gives ${maximum} as the value of white`);

  const type = Number(header[0][1]);
  const isBitmap = type % 3 === 1;
  const channels = type % 3 === 0 ? 3 : 1;
  const body = bytes.subarray(header[0].length);
  const values = type <= 3 ? numbersIn(body, isBitmap) : body;
  const isWide = type > 3 && maximum > 255;
  const row = type === 4 ? Math.ceil(width / 8) : width * channels * (isWide ? 2 : 1);
  if (values.length < row * height) throw new InputError(`${name} is cut short`);

  function at(x: number, y: number, channel: number): number {
    // In a bitmap, 1 is ink.
    if (isBitmap) return 1 - (type === 4 ? packedSample(values, y * row, x, 1) : values[y * row + x]);
    const index = y * row + (x * channels + channel) * (isWide ? 2 : 1);
    return isWide ? 256 * values[index] + values[index + 1] : values[index];
  }
  return stillOf({ width, height, isGrey: channels === 1, maximum, at });
}

const ZERO = '0'.charCodeAt(0);

/** The digits of a bitmap need no space between them. */
function numbersIn(text: Uint8Array, isBitmap: boolean): Uint16Array {
  const numbers = new Uint16Array(text.length);
  let count = 0;
  let isInNumber = false;
  for (const byte of text) {
    const isDigit = byte >= ZERO && byte <= ZERO + 9;
    if (isDigit && (isBitmap || !isInNumber)) count++;
    if (isDigit) numbers[count - 1] = 10 * numbers[count - 1] + byte - ZERO;
    isInNumber = isDigit;
  }
  return numbers.subarray(0, count);
}
