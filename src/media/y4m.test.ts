import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { dataFiles, dataPath, hasData } from '../../test/data.ts';
import { AS_RAW, AS_Y4M, gapBetween, open, sampleY4m, samplesOf, transcode } from '../../test/footage.ts';
import { memorySource, type ByteSource } from './byte-source.ts';
import { select, type Selection } from './selection.ts';
import { Pipe, selectFromPipe } from './y4m-pipe.ts';
import { openY4m } from './y4m.ts';

const original = sampleY4m('realshort', 3);
const i420 = transcode(original, AS_RAW);
const FRAME_BYTES = i420.length / 3;
const frames = [0, 1, 2].map((index) => i420.subarray(index * FRAME_BYTES, (index + 1) * FRAME_BYTES));

function y4m(tags: string, marks = ['FRAME', 'FRAME', 'FRAME'], ending = '') {
  const pieces = [
    `YUV4MPEG2 ${tags}\n`,
    ...marks.flatMap((mark, index) => [`${mark}\n`, frames[index]]),
    ending,
  ];
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
}

async function throughPipe(bytes: Uint8Array, selection: Selection = {}) {
  const pieces = Array.from({ length: Math.ceil(bytes.length / 999) }, (_, i) =>
    bytes.subarray(999 * i, 999 * (i + 1)),
  );
  const kept: Uint8Array[] = [];
  const notes = await selectFromPipe(new Pipe('file', Readable.from(pieces)), selection, (piece) =>
    kept.push(piece),
  );
  return { clip: openY4m(memorySource('file', Buffer.concat(kept))).clip, notes };
}

describe.each([
  ['a file', open],
  ['a pipe', throughPipe],
])('from %s', (_, read: (bytes: Uint8Array) => ReturnType<typeof open>) => {
  it.each<[string, Buffer, RegExp]>([
    ['tags in any order', y4m('C420paldv A0:0 F25:1 Ip H144  W176'), /^$/],
    ['a long header', y4m(`W176 H144 F25:1 X${'comment'.repeat(2000)}`), /^$/],
    ['no C or F tag', y4m('W176 H144'), /25 frames\/s is assumed/],
    ['an unknown rate', y4m('W176 H144 F0:0 C420'), /is assumed/],
    ['interlacing', y4m('W176 H144 F25:1 It C420mpeg2'), /interlaced/],
    ['parameters on every FRAME line', y4m('W176 H144 F25:1', Array(3).fill('FRAME Ip')), /^$/],
    [
      'parameters on some',
      y4m('W176 H144 F25:1', ['FRAME', 'FRAME Xa-long-remark-on-a-frame', 'FRAME']),
      /^$/,
    ],
    ['a trailing newline', y4m('W176 H144 F25:1', undefined, '\n'), /^$/],
    ['a cut last frame', y4m('W176 H144 F25:1', undefined, 'FRAME\nabc'), /cut short in frame 3.*were kept/],
    ['a cut FRAME line', y4m('W176 H144 F25:1', undefined, 'FRA'), /cut short in frame 3/],
    ['something else at its end', y4m('W176 H144 F25:1', undefined, '<html>\n'), /damaged in frame 3/],
  ])('reads Y4M with %s', async (_, bytes, note) => {
    const { clip, notes } = await read(bytes);
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
    expect(notes.join(' ')).toMatch(note);
  });

  it.each<[string, RegExp]>([
    ['YUV4MPEG2 W176 H144\n', /no frames/],
    ['YUV4MPEG2 W176\nFRAME\n', /H tag/],
    ['YUV4MPEG2 W1e2 H8\nFRAME\n', /W tag/],
    ['YUV4MPEG2 W0 H8\nFRAME\n', /0×8/],
    ['YUV4MPEG2 W100000 H100000\nFRAME\n', /100000×100000; each side must be 1 to 8192/],
    ['YUV4MPEG2 W8 H8 Crgb\nFRAME\n', /"Crgb"/],
  ])('refuses %j', async (text, cause) => {
    await expect(read(Buffer.from(text))).rejects.toThrow(cause);
  });
});

it('selects the same frames from a pipe as from a file', async () => {
  const selection = {
    start: 1,
    step: 2,
    crop: { x: 9, y: 4, width: 90, height: 99 },
    resize: { width: 33, height: 30 },
  };
  const [piped, filed] = [await throughPipe(original, selection), select(await open(original), selection)];
  expect(gapBetween(samplesOf(piped.clip), samplesOf(filed.clip)).largest).toBe(0);
  expect([piped.notes, piped.clip.frameRate]).toEqual([filed.notes, filed.clip.frameRate]);
  await expect(throughPipe(original, { start: 3 })).rejects.toThrow(/last frame is 2/);
});

describe('a form that loses nothing gives the same frames', () => {
  it.each([
    'yuv422p',
    'yuv444p',
    'yuva444p',
    ...[9, 10, 12, 14, 16].map((depth) => `yuv420p${depth}le`),
    'yuv444p10le',
  ])('%s', async (format) => {
    const { clip, notes } = await open(
      transcode(original, `-sws_flags neighbor -pix_fmt ${format} ${AS_Y4M}`),
    );
    expect(gapBetween(samplesOf(clip), i420).largest).toBe(0);
    expect(notes).not.toEqual([]);
  });

  it('gzip', async () => {
    expect(gapBetween(samplesOf((await open(gzipSync(original))).clip), i420).largest).toBe(0);
  });
});

/** Luma as ffmpeg converts it, exactly or within `levels`, and chroma nearly so, since the filters differ. */
async function expectLikeFfmpeg(bytes: Uint8Array, levels: number) {
  const { clip } = await open(bytes);
  const theirs = (await open(transcode(bytes, `-vf scale=out_range=tv -pix_fmt yuv420p ${AS_Y4M}`))).clip;
  expect(gapBetween(samplesOf(clip, ['y']), samplesOf(theirs, ['y'])).largest).toBeLessThanOrEqual(levels);
  expect(gapBetween(samplesOf(clip, ['u', 'v']), samplesOf(theirs, ['u', 'v'])).mean).toBeLessThan(1.5);
}

it.each([
  ['yuv411p', 0],
  ['yuv422p', 0],
  ['yuv444p', 0],
  ['yuvj420p', 1],
  ['gray', 1],
])('converts %s of an odd size as ffmpeg does', async (format, levels) => {
  await expectLikeFfmpeg(transcode(original, `-s 101x75 -pix_fmt ${format} ${AS_Y4M}`), levels);
});

describe.skipIf(!hasData)('unusual files from other programs convert as in ffmpeg', () => {
  it.each(dataFiles('y4m'))('%s', async (name) => {
    const bytes = readFileSync(dataPath('y4m', name));
    await expectLikeFfmpeg(bytes, /p10|=FULL/.test(bytes.toString('latin1', 0, 100)) ? 1 : 0);
  });
});

it('reads only the chosen frames of a file of many gigabytes', () => {
  const header = Buffer.from('YUV4MPEG2 W176 H144 F25:1\n');
  const spacing = 6 + FRAME_BYTES;
  let bytesRead = 0;
  const source: ByteSource = {
    name: 'long.y4m',
    size: header.length + 500_000 * spacing,
    read(offset, length) {
      const bytes = new Uint8Array(Math.min(length, this.size - offset));
      const place = (offset - header.length) % spacing;
      if (place <= 0) bytes.set((place < 0 ? header : Buffer.from('FRAME\n')).subarray(0, bytes.length));
      else bytes.fill(((offset - header.length) / spacing) % 251);
      bytesRead += bytes.length;
      return bytes;
    },
  };
  const { clip } = select(openY4m(source), { start: 400_000, step: 7, frames: 2 });
  expect([0, 1].map((index) => clip.frame(index).y.data[0])).toEqual([400_000 % 251, 400_007 % 251]);
  expect(bytesRead).toBeLessThan(2 * FRAME_BYTES + 1000);
});

it('names a frame in the middle that is damaged, when it is reached', async () => {
  const { clip } = await open(y4m('W176 H144', ['FRAME', 'FLAME', 'FRAME']));
  expect(() => clip.frame(1)).toThrow(/damaged in frame 1/);
});
