/** A stream is a row of units, each of which opens with the bytes 0, 0, 1 and a code that says what it is. */
import { BitReader } from '../../../entropy/bits.ts';
import { CodeWordReader, type CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import { PREFIX, START_CODE, StartCode } from '../syntax/header-elements.ts';

export interface Unit {
  readonly code: number;
  /** The index in the video stream of its first byte. */
  readonly start: number;
  /** From its start code up to the next. */
  readonly bytes: Uint8Array;
}

/** The index of the first start code from `from` on, or the length of the bytes. */
export function nextStartCode(bytes: Uint8Array, from: number): number {
  for (
    let one = bytes.indexOf(1, from + 2);
    one >= 0 && one + 1 < bytes.length;
    one = bytes.indexOf(1, one + 3)
  ) {
    if (bytes[one - 1] === 0 && bytes[one - 2] === 0) return one - 2;
  }
  return bytes.length;
}

export function splitIntoUnits(video: Uint8Array): Unit[] {
  const units: Unit[] = [];
  for (let start = nextStartCode(video, 0); start < video.length;) {
    const end = nextStartCode(video, start + 4);
    units.push({ code: video[start + 3], start, bytes: video.subarray(start, end) });
    start = end;
  }
  return units;
}

export function isSlice({ code }: Unit): boolean {
  return code >= StartCode.firstSlice && code <= StartCode.lastSlice;
}

/** A reader that stands after the start code, and counts its position from the start of the unit. */
export function openUnit({ bytes }: Unit, log?: CodeWordLog): CodeWordReader {
  const input = new CodeWordReader(new BitReader(bytes), log);
  input.read(PREFIX);
  input.read(START_CODE);
  return input;
}
