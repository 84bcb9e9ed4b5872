import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  AS_RAW,
  AS_Y4M,
  gapBetween,
  open,
  sampleY4m,
  samplesOf,
  transcode,
  ZIP64,
} from '../../test/footage.ts';
import { memorySource } from './byte-source.ts';
import { readFlo, writeFlo } from './flo.ts';
import { select } from './selection.ts';

const original = sampleY4m('realshort', 2);
const i420 = transcode(original, AS_RAW);
/** A picture of one pixel. */
const dot = (level: number) => Buffer.concat([Buffer.from('P5 1 1 255\n'), Buffer.of(level)]);
const levelsOf = async (zip: Uint8Array) => [...samplesOf((await open(zip)).clip, ['y'])];

it('knows a file by its content, whatever its name', async () => {
  expect((await open(original, 'clip_cif.yuv')).clip.width).toBe(176);
  expect((await open(dot(7), 'clip.y4m')).clip.width).toBe(1);
  expect((await open(dot(7), 'clip', { width: 4, height: 2 })).clip.width).toBe(4);
  await expect(open(Buffer.from("7z\xbc\xaf'\x1c", 'latin1'), 'a_qcif.yuv')).rejects.toThrow(
    /unpack it first/,
  );
});

describe('a zip file', () => {
  it.each([0, 9] as const)('at level %i gives its pictures in natural order', async (level) => {
    const clutter = {
      '__MACOSX/a/._1.pgm': dot(0),
      'a/.hidden.pgm': dot(0),
      'a/notes.txt': dot(0),
      'a/': new Uint8Array(),
    };
    const zip = zipSync({ 'a/10.pgm': dot(10), 'a/2.PGM': dot(2), ...clutter, 'a/1.pgm': dot(1) }, { level });
    expect(await levelsOf(zip)).toEqual([1, 2, 10]);
  });

  it('gives the fullest of several folders, and says so', async () => {
    const zip = zipSync({ 'cover.pgm': dot(9), 'frames/1.pgm': dot(1), 'frames/2.pgm': dot(2) });
    expect(await levelsOf(zip)).toEqual([1, 2]);
    expect((await open(zip)).notes[0]).toMatch(/2 folders; those in \/frames\/ were used/);
  });

  it('may hold pictures without extensions, or one clip', async () => {
    expect(await levelsOf(zipSync({ f2: dot(2), f1: dot(1), readme: Buffer.from('Hello') }))).toEqual([1, 2]);
    const { clip } = await open(zipSync({ 'pan/pan_qcif.yuv': i420, 'readme.txt': Buffer.from('Hello') }));
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
  });

  it('may be in the Zip64 form', async () => {
    expect(await levelsOf(ZIP64)).toEqual([65]);
  });

  it('is refused when it is cut, damaged, locked, too large or of no use', async () => {
    const zip = Buffer.from(zipSync({ '1.pgm': dot(1) }, { level: 0 }));
    const listing = zip.indexOf('PK\x01\x02');
    const changed = (at: number, value: number) => zip.map((byte, index) => (index === at ? value : byte));
    await expect(open(zip.subarray(0, -5))).rejects.toThrow(/damaged or cut zip/);
    await expect(open(changed(listing - 1, 99))).rejects.toThrow(/1.pgm in file is damaged/);
    await expect(open(changed(listing + 8, 1))).rejects.toThrow(/password/);
    await expect(open(changed(listing + 27, 0xf0))).rejects.toThrow(/limit of 2 GB/);
    await expect(open(zipSync({}))).rejects.toThrow(/holds no PNG/);
    await expect(open(zipSync({ 'a.y4m': original, 'b.y4m': original }))).rejects.toThrow(/holds 2 clips/);
  });

  it('names a picture of another size', async () => {
    const zip = zipSync({ '1.pgm': dot(1), '2.pgm': Buffer.from('P5 2 1 255\nab') });
    await expect(levelsOf(zip)).rejects.toThrow('2.pgm is 2×1, but the first picture is 1×1');
  });
});

it('refuses a gzip file that is damaged, nested, or too large by its own account', async () => {
  const packed = gzipSync(original, { level: 0 });
  await expect(open(packed.map((byte, index) => (index === 999 ? ~byte : byte)))).rejects.toThrow(/damaged/);
  await expect(open(gzipSync(packed))).rejects.toThrow(/archive inside an archive/);
  const large = gzipSync(Buffer.alloc(3e6), { level: 0 });
  large.writeUint32LE(3e9, large.length - 4);
  await expect(open(large)).rejects.toThrow(/limit of 2 GB/);
});

describe('a selection', () => {
  it('crops as ffmpeg does, from even coordinates', async () => {
    const { clip, notes } = select(await open(original), { crop: { x: 11, y: 6, width: 100, height: 50 } });
    expect(gapBetween(samplesOf(clip), transcode(original, `-vf crop=100:50:11:6 ${AS_RAW}`)).largest).toBe(
      0,
    );
    expect(notes).toEqual(['176×144 was cropped to 100×50 from (10, 6).']);
  });

  it('resizes as ffmpeg does, keeping the proportions', async () => {
    const { clip, notes } = select(await open(original), { resize: { width: 48, height: 48 } });
    const theirs = transcode(original, `-vf crop=144:144,scale=48:48:flags=bicubic ${AS_RAW}`);
    expect(gapBetween(samplesOf(clip), theirs).mean).toBeLessThan(0.3);
    expect(notes).toEqual(['176×144 was cropped to 144×144 and scaled to 48×48.']);
  });

  it('filters out detail that the new size cannot hold', async () => {
    const stripes = transcode(original, `-vf geq=lum=255*mod(X\\,2):cb=128 ${AS_Y4M}`);
    const { y } = select(await open(stripes), { resize: { width: 55, height: 45 } }).clip.frame(0);
    expect(gapBetween(y.data.subarray(2, 53), new Uint8Array(51).fill(128)).largest).toBeLessThan(4);
  });

  it('is refused outside the picture, or past the limit on frames', async () => {
    const footage = await open(Buffer.alloc(1_000_001), 'dots', { width: 1, height: 1, pixelFormat: 'gray' });
    expect(() => select(footage, {})).toThrow(/limit of 1000000 frames/);
    expect(select(footage, { step: 2 }).clip.frameCount).toBe(500_001);
    expect(() => select(footage, { crop: { x: 0, y: 0, width: 2, height: 1 } })).toThrow(/reaches outside/);
  });
});

it('keeps the unknown vectors of a .flo file unknown, and refuses a cut one', () => {
  const flow = { width: 2, height: 1, dx: Float32Array.of(1.5, NaN), dy: Float32Array.of(-2, NaN) };
  const bytes = writeFlo(flow);
  expect(Buffer.from(bytes).readFloatLE(0)).toBe(202021.25);
  expect(readFlo(memorySource('f', bytes))).toEqual(flow);
  expect(() => readFlo(memorySource('f', bytes.subarray(0, -1)))).toThrow(/cut short/);
});
