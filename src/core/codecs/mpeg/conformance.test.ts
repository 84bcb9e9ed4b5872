import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sampleClip } from '../../../../test/clips.ts';
import { decode, expectRoundTrip } from '../../../../test/coding.ts';
import { dataPath, hasData } from '../../../../test/data.ts';
import { interlaced, RANDOM_SIZE, randomStream } from '../../../../test/mpeg.ts';
import { ffmpegDecode, ffmpegEncode, worstPsnr } from '../../../../test/streams.ts';
import { totalBits, type CodedFrame } from '../../method/codec.ts';
import type { Size } from '../../picture/geometry.ts';
import { mpeg1Method, mpeg2Method } from './method.ts';

const footage = await sampleClip('cockatoo', { frames: 28, crop: { x: 20, y: 10, width: 122, height: 102 } });
const clip = { ...footage, frameCount: 14 };
const woven = interlaced(footage);

function expectAsFfmpeg(stream: Uint8Array, frames: readonly CodedFrame[], size: Size, format = 'mpegvideo') {
  const { pictures, complaints } = ffmpegDecode(format, stream, size);
  expect(complaints).toBe('');
  expect(
    worstPsnr(
      pictures,
      frames.map((frame) => frame.picture),
    ),
  ).toBeGreaterThan(50);
  expect(frames.reduce((sum, frame) => sum + totalBits(frame.bitsBy), 0)).toBe(8 * stream.length);
}

describe('ffmpeg decodes our', () => {
  it.each([
    ['MPEG-1', mpeg1Method, 'fast', { q: 4 }],
    [
      'MPEG-1 with large levels and short slices',
      mpeg1Method,
      'best',
      { q: 1, sliceLength: 3, intraMatrix: 'flat', interMatrix: 'ramp' },
    ],
    ['MPEG-1 at a constant rate', mpeg1Method, 'optimum', { kbps: 200, closedGroups: true }],
    ['MPEG-2', mpeg2Method, 'tm5', { kbps: 300, range: 7, intraRefresh: 3, concealmentVectors: true }],
    [
      'MPEG-2 with every option',
      mpeg2Method,
      'best',
      { q: 2, nonLinear: true, intraCodes: true, dcPrecision: 10, sliceLength: 3, bFrames: 4 },
    ],
    ['interlaced MPEG-2', mpeg2Method, 'fast', { q: 3, fields: 'top-first', scan: 'alternate' }],
    [
      'interlaced MPEG-2 at its best',
      mpeg2Method,
      'best',
      { q: 9, fields: 'bottom-first', prediction: 'field' },
    ],
  ])('%s', async (_, method, preset, settings) => {
    const { stream, frames } = await expectRoundTrip(
      method,
      'fields' in settings ? woven : clip,
      settings,
      preset,
    );
    expectAsFfmpeg(stream, frames, clip);
    expect([mpeg1Method, mpeg2Method].filter((codec) => codec.recognises(stream.subarray(0, 512)))).toEqual([
      method,
    ]);
  });

  it.each([
    [1, 1],
    [1, 2],
    [2, 1],
    [2, 2],
    [2, 3],
    [2, 4],
  ] as const)(
    'MPEG-%i of random macroblocks, with whole-pixel vectors or field pictures and dual prime, seed %i',
    async (version, seed) => {
      const stream = randomStream(version, seed);
      expectAsFfmpeg(stream, await decode(mpeg2Method, stream), RANDOM_SIZE);
    },
  );
});

describe("we decode ffmpeg's", () => {
  it.each([
    ['MPEG-1', 'mpeg1video', '-bf 2 -qscale:v 2', 'mpeg1video'],
    [
      'MPEG-2',
      'mpeg2video',
      '-bf 2 -b:v 300k -lumi_mask 0.3 -intra_vlc 1 -non_linear_quant 1 -qmax 28 -dc 10',
      'mpeg2video',
    ],
    [
      'interlaced MPEG-2',
      'mpeg2video',
      '-bf 2 -qscale:v 3 -flags +ilme+ildct -alternate_scan 1',
      'mpeg2video',
    ],
    ['program stream', 'mpeg2video', '-bf 1 -qscale:v 5', 'vob'],
  ])('%s', async (_, codec, options, format) => {
    const stream = ffmpegEncode(codec, woven, options, format);
    expectAsFfmpeg(stream, await decode(mpeg2Method, stream), clip, format === 'vob' ? 'mpeg' : 'mpegvideo');
  });
});

describe.skipIf(!hasData)('we decode', () => {
  it.each([
    ['streams/berkeley_ts.mpg', 'mpegvideo'],
    ['compressed/grid_bbaf2n.mpg', 'mpeg'],
  ])('%s', async (path, format) => {
    const stream = readFileSync(dataPath(path));
    const frames = await decode(mpeg1Method, stream);
    expectAsFfmpeg(stream, frames, frames[0].picture, format);
    expect(mpeg1Method.recognises(stream.subarray(0, 512))).toBe(true);
  });
});
