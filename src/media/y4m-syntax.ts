/** YUV4MPEG2: a line of tags, and then frames, each after a line that starts with FRAME. */
import { InputError } from '../core/input-error.ts';
import { checkSize, frameRateOf, type FrameRate } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import { readText, textOf, type ByteSource } from './byte-source.ts';
import { CHROMA_SPANS, type PixelLayout } from './pixels/layout.ts';

export const FRAME_MARK = 'FRAME';
export const LONGEST_LINE = 65536;
const LINE_FEED = 10;

export interface Y4mHeader extends Size {
  readonly frameRate?: FrameRate;
  readonly layout: PixelLayout;
  readonly isInterlaced: boolean;
  /** In bytes. */
  readonly length: number;
}

export function readY4mHeader(source: ByteSource): Y4mHeader {
  const { name } = source;
  const line = readLine(source, 0);
  if (line === undefined) {
    const fault = source.size < LONGEST_LINE ? 'is cut short inside' : 'has no end to';
    throw new InputError(`${name} ${fault} its Y4M header`);
  }
  const words = line.trim().split(/\s+/).slice(1);
  const tag = (key: string): string | undefined =>
    words.findLast((word) => word.startsWith(key))?.slice(key.length);

  const [width, height] = ['W', 'H'].map((key) => {
    if (/^\d+$/.test(tag(key) ?? '')) return Number(tag(key));
    throw new InputError(`The Y4M header of ${name} lacks a whole number in its ${key} tag`);
  });
  checkSize({ width, height }, `The Y4M header of ${name}`);
  // mjpegtools named the sampling in an extension before there was a C tag.
  const layout = layoutOf(tag('C') ?? tag('XYSCSS=') ?? '420', name);
  const rate = /^0*([1-9]\d{0,9}):0*([1-9]\d{0,9})$/.exec(tag('F') ?? '');
  return {
    width,
    height,
    frameRate: rate ? frameRateOf(Number(rate[1]), Number(rate[2])) : undefined,
    layout: { ...layout, isFullRange: tag('XCOLORRANGE=') === 'FULL' },
    isInterlaced: /^[tbm]$/.test(tag('I') ?? ''),
    length: line.length + 1,
  };
}

function layoutOf(tag: string, name: string): PixelLayout {
  const match = /^(411|420|422|440|444|mono)(?:jpeg|mpeg2|paldv|(alpha)|p?([89]|1[0-6]))?$/i.exec(tag);
  if (!match)
    throw new InputError(
      `${name} has the Y4M colour space "C${tag.slice(0, 20)}", which codeclab does not read`,
    );
  return { chromaSpan: CHROMA_SPANS[match[1]], hasAlpha: Boolean(match[2]), depth: Number(match[3] ?? 8) };
}

/** The line at `offset`, without its line feed. Most are short, so little is read at first. */
function readLine(source: ByteSource, offset: number): string | undefined {
  for (let length = 16; length <= LONGEST_LINE; length *= 8) {
    const bytes = source.read(offset, length);
    const end = bytes.indexOf(LINE_FEED);
    if (end >= 0) return textOf(bytes.subarray(0, end));
  }
  return undefined;
}

/** What stands where a frame should: its samples, from that offset, or else the reason why there are none. */
export type FrameSearch = number | 'end' | 'cut short' | 'damaged';

export function findFrame(source: ByteSource, offset: number, frameBytes: number): FrameSearch {
  const line = readLine(source, offset);
  if (line?.startsWith(FRAME_MARK)) {
    const samples = offset + line.length + 1;
    return samples + frameBytes <= source.size ? samples : 'cut short';
  }
  if (source.size - offset >= LONGEST_LINE) return 'damaged';
  const rest = readText(source, offset, LONGEST_LINE).trimEnd();
  return rest === ''
    ? 'end'
    : FRAME_MARK.startsWith(rest.slice(0, FRAME_MARK.length))
      ? 'cut short'
      : 'damaged';
}

/** Says why a file ended after `count` whole frames, if that is a fault. It is an error to have none. */
export function describeEnding(name: string, ending: Exclude<FrameSearch, number>, count: number): string[] {
  const fault = `${name} is ${ending} in frame ${count}`;
  if (count === 0) throw new InputError(ending === 'end' ? `${name} has a Y4M header but no frames` : fault);
  return ending === 'end' ? [] : [`${fault}. The frames before it were kept.`];
}
