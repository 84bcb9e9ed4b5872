/** YUV4MPEG2: a line of tags, and then frames, each after a line that starts with FRAME. */
import { concatenate } from '../core/entropy/bits.ts';
import { InputError } from '../core/input-error.ts';
import { checkSize, frameRateOf, type ClipFormat, type FrameRate } from '../core/picture/clip.ts';
import type { Picture } from '../core/picture/picture.ts';
import { readText, type ByteSource } from './byte-source.ts';
import { DEFAULT_FRAME_RATE, type Footage } from './footage.ts';
import { describeConversion, planarFrameBytes, readPlanarFrame, type PlanarLayout } from './planar.ts';

export const Y4M_MAGIC = 'YUV4MPEG2';
const FRAME_MARK = 'FRAME';
const LONGEST_LINE = 65536;

const CHROMA_SPANS: Readonly<Record<string, readonly [number, number]>> = {
  '420': [2, 2],
  '411': [4, 1],
  '422': [2, 1],
  '444': [1, 1],
};

export function openY4m(source: ByteSource): Footage {
  const header = readLine(source, 0);
  if (header === undefined) throw new InputError(`${source.name} is cut short inside its Y4M header`);
  const tags = new Map(
    header
      .trim()
      .split(/\s+/)
      .slice(1)
      .map((tag) => [tag[0], tag.slice(1)]),
  );
  if (!tags.has('W') || !tags.has('H'))
    throw new InputError(`The Y4M header of ${source.name} lacks its W or H tag`);
  const size = { width: Number(tags.get('W')), height: Number(tags.get('H')) };
  checkSize(size, `The Y4M header of ${source.name}`);
  const layout = layoutOf(tags.get('C') ?? '420', source.name);
  const frameRate = frameRateOfTag(tags.get('F'));
  const frameBytes = planarFrameBytes(size, layout);

  const { offsets, fault } = findFrames(source, header.length + 1, frameBytes);
  if (offsets.length === 0)
    throw new InputError(`${source.name} ${fault ?? 'has a Y4M header but no frames'}`);
  const notes = [
    ...(fault ? [`${source.name} ${fault}. The frames before it were kept.`] : []),
    ...(frameRate
      ? []
      : [`The file gives no frame rate, so ${DEFAULT_FRAME_RATE.numerator} frames/s is assumed.`]),
    ...describeConversion(layout),
  ];
  const frame = (index: number): Picture =>
    readPlanarFrame(source.read(offsets[index], frameBytes), size, layout);
  return {
    clip: { ...size, frameRate: frameRate ?? DEFAULT_FRAME_RATE, frameCount: offsets.length, frame },
    notes,
  };
}

/** The line at `offset`, without its line feed. */
function readLine(source: ByteSource, offset: number): string | undefined {
  for (let length = 16; length <= LONGEST_LINE; length *= 8) {
    const text = readText(source, offset, length);
    if (text.includes('\n')) return text.slice(0, text.indexOf('\n'));
  }
  return undefined;
}

function layoutOf(tag: string, name: string): PlanarLayout {
  const match = /^(420|411|422|444|mono)(?:jpeg|mpeg2|paldv|(alpha)|p?(9|1[0-6]))?$/.exec(tag);
  if (!match)
    throw new InputError(`${name} has the Y4M colour space "C${tag}", which codeclab does not read`);
  return { chromaSpan: CHROMA_SPANS[match[1]], hasAlpha: Boolean(match[2]), depth: Number(match[3] ?? 8) };
}

function frameRateOfTag(tag = ''): FrameRate | undefined {
  const match = /^0*([1-9]\d{0,9}):0*([1-9]\d{0,9})$/.exec(tag);
  return match ? frameRateOf(Number(match[1]), Number(match[2])) : undefined;
}

/** Where each whole frame's samples start, and what, if anything, ended the search early. */
function findFrames(
  source: ByteSource,
  start: number,
  frameBytes: number,
): { offsets: number[]; fault?: string } {
  const offsets: number[] = [];
  for (let at = start; at < source.size;) {
    const line = readLine(source, at);
    const cutShort = { offsets, fault: `is cut short in frame ${offsets.length}` };
    if (line?.startsWith(FRAME_MARK)) {
      at += line.length + 1 + frameBytes;
      if (at > source.size) return cutShort;
      offsets.push(at - frameBytes);
    } else {
      const rest = readText(source, at, 16).trim();
      if (rest === '' && at + 16 >= source.size) break;
      if (rest !== '' && FRAME_MARK.startsWith(rest)) return cutShort;
      return { offsets, fault: `is damaged at byte ${at}, where frame ${offsets.length} should start` };
    }
  }
  return { offsets };
}

const encoder = new TextEncoder();

export function y4mHeader({ width, height, frameRate }: ClipFormat): Uint8Array<ArrayBuffer> {
  return encoder.encode(
    `${Y4M_MAGIC} W${width} H${height} F${frameRate.numerator}:${frameRate.denominator} Ip A0:0 C420jpeg\n`,
  );
}

export function y4mFrame({ y, u, v }: Picture): Uint8Array<ArrayBuffer> {
  return concatenate([encoder.encode(`${FRAME_MARK}\n`), y.data, u.data, v.data]);
}
