import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { fileClip } from '../../test/clips.ts';
import { COMMAND, expectRefusal, reportOf, succeed } from '../../test/command.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { AS_RAW, gapBetween, sampleY4m, samplesOf, transcode, withQuarterTurn } from '../../test/footage.ts';
import { scratchFolder } from '../../test/scratch.ts';

const at = scratchFolder();
const original = sampleY4m('cockatoo', 6, 'scale=176:144,eq=saturation=3');
const i420 = transcode(original, AS_RAW);
const LOSSLESS = '-c:v libx264 -qp 0';

function save(name: string, options: string, from = at('original.y4m')) {
  ffmpeg(['-i', from, ...options.split(' '), at(name)]);
  return at(name);
}

async function convert(words: string[], input?: Uint8Array) {
  const { stderr } = succeed(['convert', ...words, '-o', at('out.y4m')], { input });
  const clip = await fileClip(at('out.y4m'));
  return { clip, samples: samplesOf(clip), stderr };
}

beforeAll(() => writeFileSync(at('original.y4m'), original));

describe('compressed video', () => {
  it.each([
    ['clip.mp4', LOSSLESS],
    ['clip.mov', LOSSLESS],
    ['clip.webm', '-c:v libvpx-vp9 -lossless 1'],
    ['clip.mkv', '-c:v ffv1 -pix_fmt yuv420p10le'],
    ['clip.avi', '-c:v ffv1'],
    ['clip.ts', LOSSLESS],
    ['clip.264', LOSSLESS],
  ])('%s gives the frames that went in, even from a pipe', async (name, options) => {
    const { samples, clip } = await convert(['-'], readFileSync(save(name, options)));
    expect(gapBetween(samples, i420).largest).toBe(0);
    expect(clip.frameRate).toEqual({ numerator: 20, denominator: 1 });
  });

  it('is selected from just as Y4M is', async () => {
    const selection = '--start 1 --step 2 --frames 2 --crop 100x90+20+10 --resize 64x48'.split(' ');
    const [video, y4m] = [
      await convert([save('part.mp4', LOSSLESS), ...selection]),
      await convert([at('original.y4m'), ...selection]),
    ];
    expect(gapBetween(video.samples, y4m.samples).largest).toBe(0);
    expect(video.stderr).toBe(y4m.stderr);
  });

  it('is turned upright', async () => {
    const turned = save('turned.mp4', LOSSLESS);
    writeFileSync(turned, withQuarterTurn(readFileSync(turned)));
    const { samples, stderr } = await convert([turned]);
    expect(gapBetween(samples, transcode(original, `-vf transpose=clock ${AS_RAW}`)).largest).toBe(0);
    expect(stderr).toMatch(/turned by 90°/);
  });

  it('keeps every frame of a variable rate once', async () => {
    const uneven = save('uneven.mkv', `-vf setpts=N*N/TB/10 -fps_mode passthrough ${LOSSLESS}`);
    const { samples, clip, stderr } = await convert([uneven]);
    expect(gapBetween(samples, i420).largest).toBe(0);
    expect([clip.frameRate, stderr]).toEqual([
      { numerator: 2, denominator: 1 },
      expect.stringMatching(/varies/),
    ]);
  });

  it('finds the television rate from times in milliseconds', () => {
    const { fps } = reportOf([
      'info',
      save('ntsc.mkv', '-vf loop=20:6,scale=16:16,fps=30000/1001 -c:v ffv1'),
    ]);
    expect(fps).toBe(30000 / 1001);
  });

  it.each([
    ['-vf colormatrix=bt601:bt709 -colorspace bt709', /BT.709 matrix/],
    ['-vf colormatrix=bt601:bt2020 -colorspace bt2020nc', /BT.2020 matrix/],
    ['-pix_fmt yuvj420p', /Full-range/],
  ])('undoes %s', async (options, note) => {
    const { samples, stderr } = await convert([save('colour.mp4', `${options} ${LOSSLESS}`)]);
    expect(gapBetween(samples, i420).mean).toBeLessThan(0.3);
    expect(stderr).toMatch(note);
  });

  it('is refused in one line when it is cut, is only sound, or ffmpeg is missing', () => {
    const whole = save('whole.mp4', LOSSLESS);
    writeFileSync(at('cut.mp4'), readFileSync(whole).subarray(0, 9000));
    ffmpeg(['-f', 'lavfi', '-i', 'sine=d=0.1', at('sound.m4a')]);
    expectRefusal(['info', at('cut.mp4')], /cannot read cut.mp4: moov atom not found/);
    expectRefusal(['info', at('sound.m4a')], /holds no video/);
    expectRefusal(['info', whole], /needs ffmpeg on PATH/, { env: { PATH: '' } });
  });
});

it('reads a folder of pictures in natural order', async () => {
  mkdirSync(at('frames/inner.png'), { recursive: true });
  save('frames/%d.png', '-vf extractplanes=y -start_number 7');
  const { clip } = await convert([at('frames')]);
  expect(
    gapBetween(samplesOf(clip, ['y']), transcode(original, `-vf extractplanes=y ${AS_RAW}`)).largest,
  ).toBe(0);
});

it('reads raw video from a pipe, gzipped or not, and asks for --raw when it is not sure', async () => {
  const nv21 = transcode(original, `-pix_fmt nv21 ${AS_RAW}`);
  const { samples, stderr } = await convert(['-', '--raw', 'qcif:nv21', '--fps', '20'], gzipSync(nv21));
  expect([gapBetween(samples, i420).largest, stderr]).toEqual([0, '']);
  expect(gapBetween((await convert(['-'], i420)).samples, i420).largest).toBe(0);
  expectRefusal(['info', '-'], /--raw 176x144:i420/, { input: i420.subarray(0, -100) });
});

it.each(['plain', 'gzip'])('stops reading an open %s pipe after the last frame it needs', async (form) => {
  const temporary = at(form);
  mkdirSync(temporary);
  const child = spawn(process.execPath, [COMMAND, 'info', '-', '--frames', '2'], {
    env: { TMPDIR: temporary },
  });
  child.stdin.on('error', () => undefined).write(form === 'gzip' ? gzipSync(original) : original);
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});

it('compares raw video with a video or a stream, although --raw applies to both', () => {
  writeFileSync(at('take'), i420);
  const { psnrY } = reportOf([
    'encode',
    at('take'),
    '--raw',
    'qcif',
    '--codec',
    'h263',
    '-o',
    at('take.263'),
  ]);
  expect(reportOf(['compare', at('take'), at('take.263'), '--raw', 'qcif']).psnrY).toBe(psnrY);
  expect(reportOf(['compare', at('take'), save('same.mp4', LOSSLESS), '--raw', 'qcif']).ssimY).toBe(1);
});
