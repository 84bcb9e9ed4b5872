/**
 * Both wavelet codecs store units of two packets: a head that must be whole, and an embedded body of which any
 * prefix is of use. So a file that ends early still gives what it holds.
 */
import { InputError } from '../../input-error.ts';
import { counted } from '../../trace/wording.ts';
import { readPacket } from '../container.ts';

export interface StoredUnit {
  readonly head: Uint8Array;
  readonly body: Uint8Array;
  /** Its part of the file. The first unit's includes the stream's header. */
  readonly bytes: Uint8Array;
  /** Whether the file ends inside its body. */
  readonly isCutShort: boolean;
}

/** The length of a packet with this much payload. */
export function packetBytes(payload: number): number {
  let bytes = payload + 3;
  for (let rest = payload; rest >= 128; rest = Math.floor(rest / 128)) bytes++;
  return bytes;
}

/** The largest payload whose packet fits in `room`. Negative if none does. */
export function payloadWithin(room: number): number {
  let payload = room - packetBytes(0);
  while (payload > 0 && packetBytes(payload) > room) payload--;
  return payload;
}

/** What the file holds of the payload of a packet that reaches past its end. Undefined for any other packet. */
function unfinishedPayload(stream: Uint8Array, start: number): Uint8Array | undefined {
  let [length, at] = [0, start];
  for (let scale = 1; at < stream.length; scale *= 128) {
    length += (stream[at] & 127) * scale;
    if (stream[at++] < 128) break;
  }
  return start + packetBytes(Math.min(length, 2 * stream.length)) > stream.length
    ? stream.subarray(at, at + length)
    : undefined;
}

/** Up to `count` units, and at least one. `noun` names a unit in errors. */
export function readUnits(
  stream: Uint8Array,
  start: number,
  count: number,
  noun: string,
  hasHeads = true,
): StoredUnit[] {
  const units: StoredUnit[] = [];
  const endsHere = (at: number): boolean =>
    hasHeads ? unfinishedPayload(stream, at) !== undefined : at >= stream.length;
  if (endsHere(start))
    throw new InputError(`The stream is cut short: it ends at byte ${stream.length}, before any picture`);
  for (let at = start, isLast = false; !isLast;) {
    const subject = `${noun} ${units.length}`;
    const head = hasHeads ? readPacket(stream, at, subject) : { payload: new Uint8Array(), end: at };
    const rest = unfinishedPayload(stream, head.end);
    const body = rest ? { payload: rest, end: stream.length } : readPacket(stream, head.end, subject);
    isLast = units.length + 1 === count || endsHere(body.end);
    const bytes = stream.subarray(units.length === 0 ? 0 : at, isLast ? stream.length : body.end);
    units.push({ head: head.payload, body: body.payload, bytes, isCutShort: rest !== undefined });
    at = body.end;
  }
  return units;
}

/** For a stream that ends early: what was lost. */
export function shortfallWarnings(units: readonly StoredUnit[], held: number, promised: number): string[] {
  const { isCutShort } = units[units.length - 1];
  if (!isCutShort && held === promised) return [];
  const quality = isCutShort ? ', and lacks the end of their data' : '';
  return [`The stream is cut short: it holds ${held} of ${counted(promised, 'frame')}${quality}`];
}

/** A lowest rate as it is named to the user: rounded up, so that asking for it works. */
export function roundedUp(rate: number): string {
  const scale = rate < 1 ? 1000 : rate < 100 ? 100 : 1;
  return String((Math.floor(rate * scale) + 1) / scale);
}
