/**
 * The container of all our own stream formats; `docs/formats.md` lays it out. After the magic number come
 * packets, each with its length and a checksum. The first packet is the header.
 */
import { concatenate } from '../entropy/bits.ts';
import { InputError } from '../input-error.ts';
import { checkFrameCount, checkSize, type ClipFormat } from '../picture/clip.ts';

const MAGIC = 'CLAB';
const CONTAINER_VERSION = 1;
const CHECKSUM_BYTES = 2;
/** The numbers in a header before the codec's own settings. */
const FORMAT_NUMBERS = 6;

export const CONTAINER_EXTENSION = 'clab';

export interface StreamHeader {
  readonly codec: string;
  /** Of the codec's syntax. */
  readonly version: number;
  readonly format: ClipFormat;
  /** What the codec's decoder needs to know before the first frame. */
  readonly settings: readonly number[];
}

function ascii(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

/** Seven bits to a byte, lowest first. The top bit says that more follow. */
function varint(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

/** CRC-16/CCITT-FALSE. */
function checksum(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i] << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x11021 : 0);
  }
  return crc;
}

export function writePacket(payload: Uint8Array): Uint8Array {
  const crc = checksum(payload);
  return concatenate([Uint8Array.from(varint(payload.length)), payload, Uint8Array.of(crc >> 8, crc & 0xff)]);
}

export function writeStreamHeader({ codec, version, format, settings }: StreamHeader): Uint8Array {
  const { width, height, frameRate, frameCount } = format;
  const numbers = [
    version,
    width,
    height,
    frameRate.numerator,
    frameRate.denominator,
    frameCount,
    ...settings,
  ];
  return concatenate([
    Uint8Array.of(...ascii(MAGIC), CONTAINER_VERSION, codec.length, ...ascii(codec)),
    writePacket(Uint8Array.from(numbers.flatMap(varint))),
  ]);
}

/** The codec id of a file that starts with `head`, if it is in our container. */
export function containerCodec(head: Uint8Array): string | undefined {
  const text = (start: number, length: number): string =>
    String.fromCharCode(...head.subarray(start, start + length));
  return text(0, MAGIC.length) === MAGIC ? text(MAGIC.length + 2, head[MAGIC.length + 1]) : undefined;
}

const LONGEST_VARINT = 7;

function readVarint(bytes: Uint8Array, start: number): { value: number; end: number } | undefined {
  let value = 0;
  for (let at = start, scale = 1; at < Math.min(bytes.length, start + LONGEST_VARINT); at++, scale *= 128) {
    value += (bytes[at] & 127) * scale;
    if (bytes[at] < 128) return { value, end: at + 1 };
  }
  return undefined;
}

/** The packet at `start`, whether or not it passes its checksum. `subject` names it in errors, as in "frame 3". */
export function findPacket(
  stream: Uint8Array,
  start: number,
  subject: string,
): { payload: Uint8Array; payloadStart: number; end: number; isSound: boolean } {
  const length = readVarint(stream, start);
  if (!length || length.end + length.value + CHECKSUM_BYTES > stream.length) {
    throw new InputError(
      `The stream is cut short: it ends at byte ${stream.length}, before the end of ${subject}`,
    );
  }
  const checksumAt = length.end + length.value;
  const payload = stream.subarray(length.end, checksumAt);
  const isSound = checksum(payload) === stream[checksumAt] * 256 + stream[checksumAt + 1];
  return { payload, payloadStart: length.end, end: checksumAt + CHECKSUM_BYTES, isSound };
}

/** The packet at `start`, which must be sound, and where it ends. */
export function readPacket(
  stream: Uint8Array,
  start: number,
  subject: string,
): { payload: Uint8Array; end: number } {
  const { payload, end, isSound } = findPacket(stream, start, subject);
  if (!isSound)
    throw new InputError(`The stream is damaged: ${subject}, from byte ${start}, fails its checksum`);
  return { payload, end };
}

/** Reads the header of a stream of `codec`, whose syntax we know up to `latestVersion`. */
export function readStreamHeader(
  stream: Uint8Array,
  codec: string,
  latestVersion: number,
): { header: StreamHeader; end: number } {
  if (containerCodec(stream) !== codec) throw new InputError(`The file is not a ${codec} stream`);
  checkVersion('container', stream[MAGIC.length], CONTAINER_VERSION);
  const { payload, end } = readPacket(stream, MAGIC.length + 2 + codec.length, 'its header');
  const numbers: number[] = [];
  for (let next = readVarint(payload, 0); next; next = readVarint(payload, next.end))
    numbers.push(next.value);
  if (numbers.length < FORMAT_NUMBERS) throw new InputError('The stream is damaged: its header is too short');
  const [version, width, height, numerator, denominator, frameCount, ...settings] = numbers;
  checkVersion(codec, version, latestVersion);
  checkSize({ width, height }, "The stream's header");
  if (!(numerator > 0 && denominator > 0 && frameCount > 0)) {
    throw new InputError('The stream is damaged: its header gives no frame rate or no frames');
  }
  checkFrameCount(frameCount, 'The stream');
  const format = { width, height, frameRate: { numerator, denominator }, frameCount };
  return { header: { codec, version, format, settings }, end };
}

function checkVersion(subject: string, version: number, latest: number): void {
  if (version >= 1 && version <= latest) return;
  throw new InputError(
    `The stream has ${subject} version ${version}, but this codeclab reads up to version ${latest}`,
  );
}
