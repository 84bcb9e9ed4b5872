import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { sampleClip, withDiscs } from '../../test/clips.ts';
import { expectRefusal, reportOf, succeed } from '../../test/command.ts';
import { scratchFolder } from '../../test/scratch.ts';
import { writeY4m } from '../index.ts';
import { maskFileName, writeMask } from '../media/masks.ts';

const at = scratchFolder();
const FRAMES = 4;
const encode = (codec: string, ...more: string[]) => [
  'encode',
  at('in.y4m'),
  '--codec',
  codec,
  '-o',
  at(codec),
  ...more,
];

beforeAll(async () => {
  const clip = withDiscs(
    await sampleClip('hello', { start: 6, frames: FRAMES, resize: { width: 96, height: 80 } }),
  );
  writeFileSync(at('in.y4m'), writeY4m(clip));
  mkdirSync(at('masks'));
  for (let index = 0; index < FRAMES; index++)
    writeFileSync(at(`masks/${maskFileName(index)}`), writeMask(clip.objects!(index)));
});

it('hands masks to a codec, and refuses a wrong count by name', () => {
  const { frames } = reportOf(encode('objects', '--mask', at('masks')));
  expect(frames[0].bitsBy.shape).toBeGreaterThan(100);
  expectRefusal(
    encode('objects', '--mask', at('masks/00000.png')),
    /found 1 mask, but the clip has 4 frames/,
  );
});

it('cuts a stream to a rate, alike with and without decoding it', () => {
  succeed(encode('mesh-wavelet'));
  const cut = (name: string) => ['extract', at('mesh-wavelet'), '--kbps', '30', '-o', at(name)];
  succeed(cut('quick'));
  const { kbps, bytes, psnrY } = reportOf([...cut('measured'), '--original', at('in.y4m')]);
  expect(readFileSync(at('quick'))).toEqual(readFileSync(at('measured')));
  expect(bytes).toBe(statSync(at('quick')).size);
  expect(kbps).toBeLessThanOrEqual(30);
  expect(kbps).toBeGreaterThan(0.97 * 30);
  expect(psnrY).toBeCloseTo(reportOf(['compare', at('in.y4m'), at('quick')]).psnrY, 6);
});

it('says what a method for streams takes and writes', () => {
  succeed(encode('mpeg1'));
  expectRefusal(['extract', at('mpeg1'), '-o', at('out')], /takes streams of mesh-wavelet, but not of mpeg1/);
  expectRefusal(['channel', at('mpeg1')], /needs -o/);
  expectRefusal(['downconvert', at('mpeg1'), '-o', at('out.y4m')], /use --recon/);
});
