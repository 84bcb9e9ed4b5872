/** Files that ffmpeg writes, and what codeclab reads from them. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { concatenate } from '../src/core/entropy/bits.ts';
import type { Clip } from '../src/core/picture/clip.ts';
import { PLANE_NAMES } from '../src/core/picture/picture.ts';
import { memorySource } from '../src/media/byte-source.ts';
import { openFootage } from '../src/media/open.ts';
import type { RawFormat } from '../src/media/raw.ts';
import { samplePath } from '../src/media/samples.ts';
import { ffmpeg } from './ffmpeg.ts';

export const AS_Y4M = '-strict -1 -f yuv4mpegpipe';
export const AS_RAW = '-f rawvideo';

/** What ffmpeg makes of `input` with these output options, which hold no spaces of their own. */
export function transcode(input: Uint8Array, options: string): Buffer {
  return ffmpeg(['-i', '-', ...options.split(' '), '-'], input).output;
}

/** The first frames of a sample, as Y4M. */
export function sampleY4m(id: string, frames: number, filter = 'null'): Buffer {
  const whole = gunzipSync(readFileSync(`public/${samplePath(id)}`));
  return transcode(whole, `-frames:v ${frames} -vf ${filter} ${AS_Y4M}`);
}

export function open(bytes: Uint8Array, name = 'file', raw?: RawFormat) {
  return openFootage(memorySource(name, bytes), raw);
}

/** The chosen planes of every frame, one after the other. All three make raw I420. */
export function samplesOf(clip: Clip, planes: readonly (typeof PLANE_NAMES)[number][] = PLANE_NAMES) {
  const frames = Array.from({ length: clip.frameCount }, (_, index) => clip.frame(index));
  return concatenate(frames.flatMap((frame) => planes.map((name) => frame[name].data)));
}

/** The largest and the mean difference between two runs of samples. Infinite if their lengths differ. */
export function gapBetween(a: Uint8Array, b: Uint8Array) {
  if (a.length !== b.length || a.length === 0) return { largest: Infinity, mean: Infinity };
  let [largest, sum] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    largest = Math.max(largest, Math.abs(a[i] - b[i]));
    sum += Math.abs(a[i] - b[i]);
  }
  return { largest, mean: sum / a.length };
}

/** Sets the matrix of an MP4's track header as a phone does that was held upright: a turn of 90° clockwise. */
export function withQuarterTurn(mp4: Buffer): Buffer {
  const turned = Buffer.from(mp4);
  const matrix = turned.lastIndexOf('tkhd') + 44;
  [0, 1, 0, -1, 0].forEach((entry, index) => turned.writeInt32BE(entry << 16, matrix + 4 * index));
  return turned;
}

/** A picture of one pixel at level 65, as Info-ZIP packs it with `zip -X -fz`. */
export const ZIP64 = Buffer.from(
  'UEsDBC0AAAAAAF0LlF14OMpd//////////8FABQAMS5wZ20BABAADAAAAAAAAAAMAAAAAAAAAFA1IDEgMSAyNTUKQVBLAQIe' +
    'Ay0AAAAAAF0LlF14OMpdDAAAAP////8FAAwAAAAAAAEAAACkgQAAAAAxLnBnbQEACAAMAAAAAAAAAFBLBgYsAAAAAAAAAB4D' +
    'LQAAAAAAAAAAAAEAAAAAAAAAAQAAAAAAAAA/AAAAAAAAAEMAAAAAAAAAUEsGBwAAAACCAAAAAAAAAAEAAABQSwUGAAAAAAEA' +
    'AQA/AAAA/////wAA',
  'base64',
);
