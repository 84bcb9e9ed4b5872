/** Program streams (.mpg, .vob) cut video and sound into packets, and interleave them (H.222.0, 2.5; ISO/IEC 11172-1). */
import { concatenate } from '../../../entropy/bits.ts';
import { InputError } from '../../../input-error.ts';
import { nextStartCode } from './units.ts';

const PACK = 0xba;
const FIRST_VIDEO = 0xe0;
const LAST_VIDEO = 0xef;
/** Even a stream that was cut anywhere has a pack this near its start. */
const LONGEST_PACK = 70_000;

export interface VideoStream {
  readonly video: Uint8Array;
  /** Where a byte of the video lies in the file. */
  fileOffsetOf(offset: number): number;
  readonly notes: readonly string[];
}

function packLength(file: Uint8Array, start: number): number {
  return file[start + 4] >> 6 === 1 ? 14 + (file[start + 13] & 7) : 12;
}

/** A pack, and straight after it a packet. Damage to a bare video stream does not imitate both. */
function firstPack(file: Uint8Array): number | undefined {
  const head = file.subarray(0, LONGEST_PACK);
  for (let at = nextStartCode(head, 0); at < head.length; at = nextStartCode(head, at + 3)) {
    const next = at + packLength(head, at);
    if (head[at + 3] === PACK && (at === 0 || (nextStartCode(head, next) === next && head[next + 3] > PACK)))
      return at;
  }
  return undefined;
}

/** `at` is after the packet's length. Time stamps are passed over, since frames are counted and not timed. */
function payloadStart(file: Uint8Array, at: number): number {
  if (file[at] >> 6 === 2) return at + 3 + (file.at(at + 2) ?? 0);
  while (file[at] === 0xff) at++;
  if (file[at] >> 6 === 1) at += 2;
  return at + (file[at] >> 4 === 2 ? 5 : file[at] >> 4 === 3 ? 10 : 1);
}

/** The first video stream of a program stream, or else the file itself. */
export function videoOf(file: Uint8Array): VideoStream {
  const first = firstPack(file);
  if (first === undefined) return { video: file, fileOffsetOf: (offset) => offset, notes: [] };
  const payloads: Uint8Array[] = [];
  const ids = new Set<number>();
  for (let at = first; at < file.length; at = nextStartCode(file, at)) {
    const code = file[at + 3];
    if (code <= PACK) {
      at += code === PACK ? packLength(file, at) : 3;
      continue;
    }
    const end = at + 6 + ((file[at + 4] << 8) | file[at + 5]);
    if (code >= FIRST_VIDEO && code <= LAST_VIDEO) {
      const [chosen] = ids.add(code);
      if (code === chosen) payloads.push(file.subarray(payloadStart(file, at + 6), end));
    }
    at = end;
  }
  if (payloads.length === 0) throw new InputError('This MPEG program stream holds no video');

  const starts = [0];
  for (const { length } of payloads) starts.push(starts[starts.length - 1] + length);
  function fileOffsetOf(offset: number): number {
    let [low, high] = [0, payloads.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return payloads[low].byteOffset - file.byteOffset + offset - starts[low];
  }
  const notes = ids.size > 1 ? [`The file has ${ids.size} video streams, of which the first is shown`] : [];
  return { video: concatenate(payloads), fileOffsetOf, notes };
}
