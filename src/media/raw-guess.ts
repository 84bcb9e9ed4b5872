/** Works out the format of raw video: from its name, or else from its length and the likeness of its rows. */
import { checkSize, MAX_SIDE } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import type { ByteSource } from './byte-source.ts';
import { requireLayout } from './pixels/formats.ts';
import { componentsOf, frameBytes } from './pixels/layout.ts';
import {
  readExcerpt,
  roughness,
  roughnessOfChance,
  rowLengths,
  type Excerpt,
  type Roughness,
} from './raw-likeness.ts';
import { hintsInName } from './raw-name.ts';
import { fitsRaw, type RawFormat } from './raw.ts';

export interface RawGuess {
  readonly format: Required<RawFormat>;
  /** Where the size comes from. */
  readonly basis: 'name' | 'content';
  readonly isSure: boolean;
}

/** By depth, the usual one first. YV12 and NV21 are missing, since nothing but the hue tells U from V. */
const FORMATS_TRIED: Readonly<Record<number, readonly string[]>> = {
  8: ['i420', 'nv12', 'yuy2', 'uyvy', 'yuv422p', 'yuv444p', 'gray'],
  10: ['yuv420p10le', 'yuv422p10le', 'yuv444p10le', 'gray10le'],
  16: ['p010le'],
};

/** Two frames of 4K. */
const LONGEST_EXCERPT = 32e6;
const ROW_LENGTHS_TRIED = 4;
/** Width to height, as of most video. A file that was cut short is tried at these alone. */
const USUAL_SHAPES = [11 / 9, 4 / 3, 16 / 9, 22 / 15, 3 / 2, 5 / 4, 9 / 16];
const MOST_OBLONG = 3;

/** Each of these counts against a format, as a share of its roughness. */
const DOUBTS = { unusualFormat: 0.01, unusualSize: 0.01, cutShort: 0.02 };
/** A guess is sure if every other is rougher by this share. */
const CLEAR_LEAD = 0.02;
/** In bits for each sample. */
const CLEARLY_SMOOTHER = 0.15;
/** Above this share of the roughness of chance, the bytes are no pictures. */
const PICTURE_LIKE = 0.75;

/** Undefined if the file does not look like video in any format. */
export function guessRawFormat(source: ByteSource): RawGuess | undefined {
  const { size, pixelFormat } = hintsInName(source.name);
  if (!size) return guessFromContent(source, pixelFormat);
  checkSize(size, `The name ${source.name}`);
  return {
    format: { ...size, pixelFormat: pixelFormat ?? likeliestFormat(source, size) },
    basis: 'name',
    isSure: true,
  };
}

/** A name that gives only a size nearly always means I420, so another format must fit clearly better. */
function likeliestFormat(source: ByteSource, size: Size): string {
  const excerpt = readExcerpt(source, Math.min(LONGEST_EXCERPT, 12 * size.width * size.height));
  const [usual, ...others] = FORMATS_TRIED[excerpt.depth].map((pixelFormat) => ({ ...size, pixelFormat }));
  const withinFrames = (format: Required<RawFormat>): number => roughnessIn(excerpt, format).withinFrames;
  const toBeat = withinFrames(usual) - CLEARLY_SMOOTHER;
  const rivals = others.filter((format) => fitsRaw(source, format) && withinFrames(format) < toBeat);
  return rank(source, excerpt, [usual, ...rivals])[0].format.pixelFormat;
}

function guessFromContent(source: ByteSource, namedFormat?: string): RawGuess | undefined {
  const excerpt = readExcerpt(source, LONGEST_EXCERPT);
  const pixelFormats = namedFormat ? [namedFormat] : FORMATS_TRIED[excerpt.depth];
  const formats = rowLengths(excerpt, ROW_LENGTHS_TRIED).flatMap((rowLength) =>
    pixelFormats.flatMap((pixelFormat) => formatsWithRow(source, rowLength, pixelFormat)),
  );
  const ranked = rank(source, excerpt, formats);
  const [best, second] = [ranked.at(0), ranked.at(1)];
  if (!best || best.score > PICTURE_LIKE * roughnessOfChance(excerpt)) return undefined;
  const { format } = best;
  const hasSeveralFrames = source.size > frameBytes(format, requireLayout(format.pixelFormat));
  const isClear = !second || second.score > (1 + CLEAR_LEAD) * best.score;
  return {
    format,
    basis: 'content',
    isSure: isClear && fitsRaw(source, format) && hasSeveralFrames,
  };
}

function formatsWithRow(source: ByteSource, rowLength: number, pixelFormat: string): Required<RawFormat>[] {
  const layout = requireLayout(pixelFormat);
  const width = rowLength / componentsOf({ width: 2, height: 2 }, layout)[0].step;
  if (!Number.isInteger(width) || width > MAX_SIDE) return [];
  const formats = [];
  const tallest = Math.min(MAX_SIDE, width * MOST_OBLONG, source.size / width);
  for (let height = Math.ceil(width / MOST_OBLONG); height <= tallest; height++) {
    const format = { width, height, pixelFormat };
    const bytes = frameBytes(format, layout);
    if (source.size % bytes === 0 || (isUsualSize(format) && bytes < source.size)) formats.push(format);
  }
  return formats;
}

function rank(
  source: ByteSource,
  excerpt: Excerpt,
  formats: readonly Required<RawFormat>[],
): { format: Required<RawFormat>; score: number }[] {
  const scored = formats.map((format) => {
    const doubt =
      (format.pixelFormat === FORMATS_TRIED[excerpt.depth][0] ? 0 : DOUBTS.unusualFormat) +
      (isUsualSize(format) ? 0 : DOUBTS.unusualSize) +
      (fitsRaw(source, format) ? 0 : DOUBTS.cutShort);
    return { format, score: (1 + doubt) * roughnessIn(excerpt, format).total };
  });
  return scored.sort((a, b) => a.score - b.score);
}

function roughnessIn(excerpt: Excerpt, format: Required<RawFormat>): Roughness {
  return roughness(excerpt, format, requireLayout(format.pixelFormat));
}

function isUsualSize({ width, height }: Size): boolean {
  return USUAL_SHAPES.some((shape) => Math.abs(width / shape - height) < 0.01);
}
