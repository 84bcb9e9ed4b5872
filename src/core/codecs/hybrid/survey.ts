/** A first look through a stream, which finds its pictures and its format from the picture headers alone. */
import { BitReader } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import type { ClipFormat } from '../../picture/clip.ts';
import { frameRateOfTimes } from './clock.ts';
import { LackingFeature, type Header, type Standard } from './standard.ts';
import { CodeWordReader } from './syntax/code-words.ts';

export interface Sighting<H> {
  /** Of the start code. */
  readonly position: number;
  readonly dataStart: number;
  /** Absent if the picture cannot be decoded, in which case `refusal` says why. */
  readonly header?: H;
  readonly refusal?: string;
  readonly isLacking?: boolean;
}

/** Bit positions are 32-bit integers. */
export const MAX_STREAM_BYTES = 255 * 1024 * 1024;

export function surveyStream<H extends Header>(
  standard: Standard<H>,
  stream: Uint8Array,
): { format: ClipFormat; sightings: Sighting<H>[] } {
  if (stream.length > MAX_STREAM_BYTES)
    throw new InputError(`An ${standard.name} stream may have up to 255 MiB`);
  const found = readHeaders(standard, stream);
  const headers = found.flatMap(({ header }) => header ?? []);
  const lacking = found.filter(({ isLacking }) => isLacking);
  // Damage can announce any feature in a header here and there. One that is really used is in most of them.
  if (headers.length === 0 || lacking.length > headers.length) {
    const refusal = (lacking.at(0) ?? found.at(0))?.refusal ?? 'it holds no picture';
    throw new InputError(`This ${standard.name} stream cannot be decoded: ${refusal}`);
  }

  const sizeOf = ({ size }: H): string => `${size.width}×${size.height}`;
  const usualSize = mostCommon(headers.map(sizeOf));
  const [usual] = headers.filter((header) => sizeOf(header) === usualSize);
  const sightings = found.map(({ header, ...sighting }) =>
    header && sizeOf(header) !== usualSize
      ? { ...sighting, refusal: `its size is ${sizeOf(header)}, and not the stream's ${usualSize}` }
      : { ...sighting, header },
  );
  const times = frameTimes(sightings);
  const format = {
    ...usual.size,
    frameRate: standard.frameRate ?? frameRateOfTimes(times, usual.clock),
    frameCount: times.length,
  };
  return { format, sightings };
}

function readHeaders<H extends Header>(standard: Standard<H>, stream: Uint8Array): Sighting<H>[] {
  const sightings: Sighting<H>[] = [];
  let previous: H | undefined;
  let dataStart = 0;
  for (const position of standard.findPictures(stream)) {
    // The zeros that end a header can join those of an arithmetic coder, and look like a start code.
    if (position < dataStart) continue;
    const input = new CodeWordReader(new BitReader(stream, position));
    try {
      const header = standard.readHeader(input, previous);
      if (input.bits.remaining < 0) throw new InputError('the stream ends inside its header');
      [previous, dataStart] = [header, input.position];
      sightings.push({ position, dataStart, header });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusal = input.bits.remaining < 0 ? 'the stream ends inside its header' : error.message;
      sightings.push({ position, dataStart: position, refusal, isLacking: error instanceof LackingFeature });
    }
  }
  return sightings;
}

/** A picture that cannot be decoded still counts as a frame. */
function frameTimes(sightings: readonly Sighting<Header>[]): number[] {
  const times: number[] = [];
  for (const { header } of sightings) {
    const before = times.at(-1) ?? 0;
    if (header?.timeBetween !== undefined) times.push(before + header.timeBetween);
    times.push(header?.time ?? before + 1);
  }
  return times;
}

/** The earliest wins a tie. */
export function mostCommon(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
