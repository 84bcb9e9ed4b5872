import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { sceneClip } from '../../test/clips.ts';
import { expectRefusal, reportOf } from '../../test/command.ts';
import { scratchFolder } from '../../test/scratch.ts';
import { createPlane } from '../core/picture/picture.ts';
import { maskFileName, writeMask } from '../media/masks.ts';

const at = scratchFolder();
const labels = sceneClip('objects').truth!.labels!;

beforeAll(() => {
  mkdirSync(at('masks'));
  for (const index of [0, 1, 2]) writeFileSync(at(`masks/${maskFileName(index)}`), writeMask(labels(index)));
});

it('counts every byte of the stream, and decodes the masks that it was given', () => {
  const report = reportOf([
    'shape',
    at('masks'),
    '--method',
    'cae',
    '-o',
    at('s.clab'),
    '--decoded',
    at('out'),
  ]);
  expect(report).toMatchObject({
    bits: 8 * statSync(at('s.clab')).size,
    wrongPixels: 0,
    frames: { length: 3 },
  });
  expect(readFileSync(at('out/00002.png'))).toEqual(readFileSync(at('masks/00002.png')));
});

it('names a mask of another size, and writes nothing', () => {
  writeFileSync(at('masks/00003.png'), writeMask(createPlane({ width: 20, height: 10 })));
  expectRefusal(
    ['shape', at('masks'), '--method', 'chain', '-o', at('no.clab')],
    /00003.png is 20×10, but .*00000.png is 176×144/,
  );
  expect(existsSync(at('no.clab'))).toBe(false);
});
