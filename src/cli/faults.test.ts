import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { COMMAND, expectRefusal, succeed } from '../../test/command.ts';
import { scratchFolder } from '../../test/scratch.ts';

const at = scratchFolder();
const inScratch = { cwd: at() };
const PRECIOUS = 'the work of a week';

beforeAll(() => {
  succeed(['convert', 'public/samples/hello.y4m.gz', '--frames', '4', '-o', at('clip.y4m')]);
  succeed(['convert', 'clip.y4m', '--resize', '64x48', '-o', 'small.y4m'], inScratch);
  succeed(['encode', 'clip.y4m', '--codec', 'simoc', '-o', 'whole.clab'], inScratch);
  const stream = readFileSync(at('whole.clab'));
  const files = {
    empty: '',
    'letter.y4m': 'Dear reader,\n',
    'header.y4m': 'YUV4MPEG2 W176 H1',
    'cut.y4m': readFileSync(at('clip.y4m')).subarray(0, 1000),
    'huge.y4m': 'YUV4MPEG2 W100000 H100000 F25:1\nFRAME\n',
    'cut.y4m.gz': readFileSync('public/samples/hello.y4m.gz').subarray(0, 5000),
    'cut.clab': stream.subarray(0, -5),
    'damaged.clab': stream.map((byte, index) => (index === stream.length - 4 ? byte ^ 1 : byte)),
    existing: PRECIOUS,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(at(name), content);
  mkdirSync(at('folder'));
  symlinkSync('clip.y4m', at('link.y4m'));
});

describe('a refused command leaves no file and harms none', () => {
  const encode = 'encode clip.y4m -o existing --recon new.y4m --codec';
  it.each<[string, RegExp]>([
    ['transmogrify', /unknown command/],
    ['encode clip.y4m -o existing', /--codec/],
    ['info clip.y4m --colour', /unknown option/],
    ['convert missing.y4m -o existing', /missing.y4m: there is no such file/],
    ['convert empty -o existing', /empty is empty/],
    ['convert letter.y4m -o existing', /letter.y4m is not Y4M/],
    ['convert header.y4m -o existing', /cut short inside its Y4M header/],
    ['convert cut.y4m -o existing', /cut short in frame 0/],
    ['convert huge.y4m -o existing', /100000×100000/],
    ['convert cut.y4m.gz -o existing', /cut/],
    ['convert folder -o existing', /holds no .* pictures/],
    ['convert clip.y4m -o existing --start 4', /last frame is 3/],
    ['convert clip.y4m -o existing --frames 0', /frames must be/],
    ['convert clip.y4m -o existing --step two', /--step: "two"/],
    ['convert clip.y4m -o existing --resize big', /--resize: "big" is not a size/],
    ['convert clip.y4m -o existing --fps 0', /--fps: "0" is not a frame rate/],
    ['convert clip.y4m -o link.y4m', /would overwrite clip.y4m/],
    ['convert clip.y4m -o folder', /it is a folder/],
    [`${encode} h265`, /no codec "h265"/],
    [`${encode} simoc --preset best`, /no preset "best"/],
    [`${encode} simoc --set q=32`, /q .*31/],
    [`${encode} simoc --set quality=3`, /no setting "quality"/],
    [`${encode} simoc --set q`, /key=value/],
    ['encode clip.y4m --codec simoc -o existing --recon nowhere/new.y4m', /Cannot write nowhere/],
    ['encode clip.y4m --codec simoc -o new --recon new', /would overwrite new/],
    ['decode empty -o existing', /empty is empty/],
    ['decode clip.y4m -o existing', /not a stream/],
    ['decode cut.clab -o existing', /cut short.*frame 3/],
    ['decode damaged.clab -o new.y4m', /frame 3.*checksum/],
    ['compare clip.y4m small.y4m', /differ in size: 176×144 and 64×48/],
    ['motion clip.y4m clip.y4m --method simoc -o existing', /no motion method "simoc"/],
    ['motion clip.y4m clip.y4m --method full-search --truth letter.y4m -o existing', /not a .flo file/],
    ['serve clip.y4m', /not a folder/],
    ['serve --port 70000', /at most 65535/],
  ])('%s', (line, cause) => {
    const before = readdirSync(at());
    expectRefusal(line.split(' '), cause, inScratch);
    expect(readdirSync(at())).toEqual(before);
    expect(readFileSync(at('existing'), 'utf8')).toBe(PRECIOUS);
  });
});

it('removes its unfinished file when it is interrupted', async () => {
  const words = ['encode', 'public/samples/cockatoo.y4m.gz', '--codec', 'simoc', '--resize', '4cif'];
  const child = spawn(process.execPath, [COMMAND, ...words, '-o', at('folder/slow.clab')]);
  await vi.waitUntil(() => readdirSync(at('folder')).length > 0, { timeout: 60_000, interval: 10 });
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(readdirSync(at('folder'))).toEqual([]);
});
