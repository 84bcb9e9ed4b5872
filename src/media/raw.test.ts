import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clipOf, fileClip, noisePicture } from '../../test/clips.ts';
import { dataFiles, dataPath, hasData } from '../../test/data.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { AS_RAW, gapBetween, open, sampleY4m, samplesOf, transcode } from '../../test/footage.ts';
import { framesPerSecond } from '../core/picture/clip.ts';
import { memorySource } from './byte-source.ts';
import { guessRawFormat } from './raw-guess.ts';
import { hintsInName } from './raw-name.ts';

const QCIF = { width: 176, height: 144 };
const original = sampleY4m('realshort', 6);
const i420 = transcode(original, AS_RAW);
const rawAs = (format: string, filter = 'null') =>
  transcode(original, `-vf ${filter} -sws_flags neighbor -pix_fmt ${format} ${AS_RAW}`);
const guess = (bytes: Uint8Array, name = 'clip.yuv') => guessRawFormat(memorySource(name, bytes));

describe('a pixel format that loses nothing gives the same frames', () => {
  it.each([
    ['I420', 'yuv420p'],
    ['NV12', 'nv12'],
    ['NV21', 'nv21'],
    ['YUY2', 'yuyv422'],
    ['YVYU', 'yvyu422'],
    ['UYVY', 'uyvy422'],
    ['4:2:2', 'yuv422p'],
    ['444', 'yuv444p'],
    ['yuv420p10', 'yuv420p10le'],
    ['yuv422p10', 'yuv422p10le'],
  ])("%s, also by ffmpeg's name %s", async (name, theirs) => {
    const bytes = rawAs(theirs);
    for (const pixelFormat of [name, theirs]) {
      const { clip } = await open(bytes, 'clip', { ...QCIF, pixelFormat });
      expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
    }
  });

  it('YV12', async () => {
    const { clip } = await open(rawAs('yuv420p', 'shuffleplanes=0:2:1'), 'clip_qcif.yv12');
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
  });

  it('P010', async () => {
    const { clip } = await open(rawAs('p010le', 'format=yuv420p10le'), 'clip_qcif.yuv');
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
  });

  it('grey, whose values are taken as luma', async () => {
    const luma = transcode(original, `-vf extractplanes=y ${AS_RAW}`);
    const { clip } = await open(luma, 'clip', { ...QCIF, pixelFormat: 'grey' });
    expect(gapBetween(samplesOf(clip, ['y']), luma).largest).toBe(0);
    expect(new Set(samplesOf(clip, ['u', 'v']))).toEqual(new Set([128]));
  });

  it.each(['nv12', 'yuyv422', 'uyvy422'])('%s at an odd width', async (pixelFormat) => {
    const bytes = rawAs(pixelFormat, 'scale=33:18');
    const { clip } = await open(bytes, 'clip', { width: 33, height: 18, pixelFormat });
    const words = `${AS_RAW} -s 33x18 -pix_fmt ${pixelFormat} -i - -pix_fmt yuv420p ${AS_RAW} -`;
    expect(gapBetween(samplesOf(clip), ffmpeg(words.split(' '), bytes).output).mean).toBeLessThan(0.5);
  });
});

it.each<[string, string | undefined, number?, string?]>([
  ['foreman_352x288_30.yuv', '352×288', 30],
  ['FOREMAN352X288.YUV', '352×288'],
  ['akiyo_qcif.yuv', '176×144'],
  ['miss_am.qcif', '176×144'],
  ['mobile.cif', '352×288'],
  ['city_4cif_60Hz.yuv', '704×576', 60],
  ['tennis_sif.yuv', '352×240'],
  ['park_joy_420_720p50.yuv', '1280×720', 50, 'yuv420p'],
  ['ducks_444_1080p5994.yuv', '1920×1080', 60000 / 1001, 'yuv444p'],
  ['Market_1920x1080_60fps_10bit_420.yuv', '1920×1080', 60, 'yuv420p10le'],
  ['bus_176x144@29.97.nv12', '176×144', 30000 / 1001, 'nv12'],
  ['CiscoVT2people_320x192_12fps.yuv', '320×192', 12],
  ['news_352x288_420.yuv', '352×288', undefined, 'yuv420p'],
  ['news_cif_400.yuv', '352×288'],
  ['news_352x288_8bit.yuv', '352×288'],
  ['pacific_classifier.yuv', undefined],
])('reads the name %s', (name, size, fps, pixelFormat) => {
  const hints = hintsInName(name);
  expect(hints.size && `${hints.size.width}×${hints.size.height}`).toBe(size);
  expect(hints.frameRate && framesPerSecond(hints.frameRate)).toBe(fps);
  expect(hints.pixelFormat).toBe(pixelFormat);
});

describe('guessing', () => {
  it.each([
    ['i420', 'yuv420p'],
    ['nv12', 'nv12'],
    ['yuy2', 'yuyv422'],
    ['uyvy', 'uyvy422'],
    ['yuv422p', 'yuv422p'],
    ['yuv444p', 'yuv444p'],
    ['gray', 'gray'],
    ['yuv420p10le', 'yuv420p10le'],
  ])('finds %s and an unusual size from the content', (pixelFormat, theirs) => {
    const bytes = rawAs(theirs, 'crop=164:106');
    const format = { width: 164, height: 106, pixelFormat };
    expect(guess(bytes)).toMatchObject({ format, basis: 'content' });
    expect(guess(bytes, 'clip_164x106.yuv')).toEqual({ format, basis: 'name', isSure: true });
  });

  it('opens what it is sure of, and says how', async () => {
    const { clip, notes } = await open(i420, 'clip.bin');
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
    expect(notes[0]).toBe('clip.bin was read as raw 176×144 i420, going by its content.');
  });

  it('asks, with its best guess, when the file is cut', async () => {
    await expect(open(i420.subarray(0, -777))).rejects.toThrow(/not certain.*--raw 176x144:i420/);
  });

  it('takes a name with a size to mean I420 where the content says nothing', () => {
    const noise = samplesOf(clipOf([1, 2, 3, 4].map((seed) => noisePicture(QCIF, seed))));
    for (const bytes of [noise, noise.map(() => 128), noise.map(() => 0)]) {
      expect(guess(bytes, 'clip_qcif.yuv')?.format.pixelFormat).toBe('i420');
      expect(guess(bytes)).toBeUndefined();
    }
  });

  it('does not take text for video', async () => {
    await expect(open(readFileSync('package-lock.json'))).rejects.toThrow(/--raw/);
  });

  it.skipIf(!hasData)('finds the size of every reference sequence', async () => {
    for (const name of dataFiles('sequences')) {
      const clip = await fileClip(dataPath('sequences', name), { frames: 10 });
      const format = { width: clip.width, height: clip.height, pixelFormat: 'i420' };
      expect(guess(samplesOf(clip))?.format, name).toEqual(format);
    }
  });
});

it('keeps the whole frames of a cut file, and refuses one with none', async () => {
  const { clip, notes } = await open(i420.subarray(0, -1), 'clip', QCIF);
  expect([clip.frameCount, notes[0]]).toEqual([5, expect.stringMatching(/cut short, or is not 176×144/)]);
  await expect(open(i420.subarray(0, 99), 'clip', QCIF)).rejects.toThrow(/99 bytes.*takes 38016/);
  await expect(open(i420, 'clip_100000x100000.yuv')).rejects.toThrow(/each side must be/);
  await expect(open(i420, 'clip', { ...QCIF, pixelFormat: 'rgb' })).rejects.toThrow(/not a pixel format/);
});
