import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { beforeAll, expect, it } from 'vitest';
import { sceneClip } from '../../test/clips.ts';
import { expectRefusal, reportOf, succeed } from '../../test/command.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { scratchFolder } from '../../test/scratch.ts';
import { maskOf } from '../core/picture/partition.ts';
import { createPlane } from '../core/picture/picture.ts';
import { memorySource } from '../media/byte-source.ts';
import { createMaskReader } from '../media/mask-reader.ts';
import { maskFileName, writeMask } from '../media/masks.ts';
import { y4mFrame, y4mHeader } from '../media/y4m.ts';

const at = scratchFolder();
const clip = sceneClip('objects');
const labels = clip.truth!.labels!;
const track = (output: string, ...more: string[]) => [
  'segment',
  at('in.y4m'),
  '--method',
  'contour-tracker',
  '-o',
  at(output),
  ...more,
];

beforeAll(() => {
  writeFileSync(
    at('in.y4m'),
    Buffer.concat([y4mHeader(clip), ...[0, 1, 2].map((index) => y4mFrame(clip.frame(index)))]),
  );
  mkdirSync(at('truth'));
  for (const index of [0, 1, 2]) writeFileSync(at(`truth/${maskFileName(index)}`), writeMask(labels(index)));
});

it('tracks a mask, writes every frame, and scores them', () => {
  const report = reportOf(track('out', '--mask', at('truth/00000.png'), '--truth', at('truth')));
  expect(readdirSync(at('out'))).toEqual(['00000.png', '00001.png', '00002.png']);
  expect(readFileSync(at('out/00000.png'))).toEqual(readFileSync(at('truth/00000.png')));
  expect(report.iou).toBeGreaterThan(0.9);
});

it('writes the numbers of regions', () => {
  succeed([
    'segment',
    at('in.y4m'),
    '--method',
    'rsst',
    '--set',
    'regions=300',
    '--frames',
    '1',
    '-o',
    at('regions'),
  ]);
  expect(new Set(decode(readFileSync(at('regions/00000.png'))).data).size).toBe(300);
});

it.each(['gray', 'rgb24', 'monob', 'pal8', 'gray16be'])('reads a mask that ffmpeg wrote as %s', (format) => {
  const mask = maskOf(labels(0));
  const { output } = ffmpeg(
    ['-i', '-', '-pix_fmt', format, '-sws_dither', 'none', '-c:v', 'png', '-f', 'image2pipe', '-'],
    writeMask(mask),
  );
  expect(createMaskReader()(memorySource('mask.png', output)).objects.data.join()).toBe(mask.data.join());
});

it('states that a mask is empty', () => {
  writeFileSync(at('empty.png'), writeMask(createPlane(clip)));
  expect(succeed(track('none', '--mask', at('empty.png'))).stderr).toContain('the marked mask is empty');
});

it('names a mismatch, and leaves no folder', () => {
  writeFileSync(at('small.png'), writeMask(createPlane({ width: 8, height: 6 })));
  expectRefusal(track('bad'), /needs --mask/);
  expectRefusal(track('bad', '--mask', at('small.png')), /small.png is 8×6, but the clip is 176×144/);
  expectRefusal(
    track('bad', '--mask', at('truth'), '--truth', at('empty.png')),
    /1 mask, but the clip has 3 frames/,
  );
  expectRefusal(track('truth', '--mask', at('truth/00000.png')), /would overwrite/);
  expect(existsSync(at('bad'))).toBe(false);
}, 60_000);
