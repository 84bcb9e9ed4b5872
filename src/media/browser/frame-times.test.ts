import { readFileSync } from 'node:fs';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, it } from 'vitest';
import { ffmpeg } from '../../../test/ffmpeg.ts';
import { scratchFolder } from '../../../test/scratch.ts';
import { findFrameTimes } from './frame-times.ts';

const at = scratchFolder();
const FILM = '-f lavfi -i testsrc=s=64x48:r=30000/1001 -frames:v 300 -c:v libx264 -pix_fmt yuv420p';

async function timesOf(name: string, budget = Infinity) {
  const input = new Input({ source: new BufferSource(readFileSync(at(name))), formats: ALL_FORMATS });
  return findFrameTimes(name, (await input.getPrimaryVideoTrack())!, budget);
}

it('finds the later frames of a long file by their time', async () => {
  ffmpeg([...FILM.split(' '), at('long.mkv')]);
  const [whole, begun] = [await timesOf('long.mkv'), await timesOf('long.mkv', 8000)];
  for (const times of [whole, begun])
    expect(times).toMatchObject({ frameCount: 300, frameRate: { numerator: 30000, denominator: 1001 } });
  expect([whole.notes, begun.notes]).toEqual([[], [expect.stringMatching(/found by their time/)]]);
  for (let index = 0; index < 299; index++) {
    expect(begun.timeOf(index)).toBeGreaterThanOrEqual(whole.timeOf(index));
    expect(begun.timeOf(index)).toBeLessThan(whole.timeOf(index + 1));
  }
});

it('leaves out the frames that a trimmed MP4 hides, as ffmpeg does', async () => {
  ffmpeg([...FILM.split(' '), at('whole.mp4')]);
  ffmpeg(['-ss', '1', '-i', at('whole.mp4'), '-c', 'copy', at('trimmed.mp4')]);
  const { output } = ffmpeg(['-i', at('trimmed.mp4'), '-fps_mode', 'passthrough', '-f', 'rawvideo', '-']);
  expect((await timesOf('trimmed.mp4')).frameCount).toBe(output.length / (64 * 48 * 1.5));
});
