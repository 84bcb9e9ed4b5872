/** A start code is a run of zeros that no other bits can imitate, and a one. A decoder finds its way back by them. */
import { BitReader } from '../../../entropy/bits.ts';

/** Bit positions in a stream: the first, and the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function bitsAt(stream: Uint8Array, position: number, count: number): number {
  return new BitReader(stream, position).peekBits(count);
}

/** The position of every start code of `zeros` zeros in a span. Such a run, of 15 or more, covers a whole byte. */
export function findStartCodes(stream: Uint8Array, zeros: number, { start, end }: Span): number[] {
  const found: number[] = [];
  const bytes = stream.subarray(0, Math.ceil(end / 8));
  for (let first = bytes.indexOf(0, Math.floor(start / 8)); first >= 0;) {
    let after = first + 1;
    while (bytes[after] === 0) after++;
    if (after === bytes.length) break;
    const before = first > 0 ? bytes[first - 1] : 1;
    const runStart = 8 * first - (31 - Math.clz32(before & -before));
    const one = 8 * after + Math.clz32(bytes[after]) - 24;
    if (one - zeros >= Math.max(runStart, start) && one < end) found.push(one - zeros);
    first = bytes.indexOf(0, after);
  }
  return found;
}

/** Whether nothing but zeros lies between the reader and `end`. It reads nothing. */
export function onlyZerosUntil(input: BitReader, end: number): boolean {
  const start = input.position;
  let bits = 0;
  while (bits === 0 && input.position < end) bits = input.readBits(Math.min(24, end - input.position));
  input.position = start;
  return bits === 0;
}
