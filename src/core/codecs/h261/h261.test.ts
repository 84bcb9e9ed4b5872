import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clipOf, noisePicture, sampleClip } from '../../../../test/clips.ts';
import { decode, encode, expectRoundTrip } from '../../../../test/coding.ts';
import { dataPath, hasData } from '../../../../test/data.ts';
import { ffmpegDecode, ffmpegEncode, worstPsnr } from '../../../../test/streams.ts';
import type { Clip } from '../../picture/clip.ts';
import { cropPicture } from '../../picture/picture.ts';
import { h261Method } from './method.ts';

const qcif = await sampleClip('realshort', { frames: 12 });
const cif = await sampleClip('cockatoo', { frames: 5, resize: { width: 352, height: 288 } });

async function expectFfmpegAgrees(clip: Clip, settings: Record<string, unknown>, preset?: string) {
  const { stream, frames } = await expectRoundTrip(h261Method, clip, settings, preset);
  const theirs = ffmpegDecode('h261', stream, clip);
  expect(theirs.complaints).toBe('');
  expect(
    worstPsnr(
      theirs.pictures,
      frames.map((frame) => frame.picture),
    ),
  ).toBeGreaterThan(50);
}

/** Compares the top `rows` of the first `frames`. */
async function expectSameAsFfmpeg(stream: Uint8Array, rows?: number, frames?: number) {
  const ours = (await decode(h261Method, stream)).map((frame) => frame.picture);
  const { width, height } = ours[0];
  const [a, b] = [ours, ffmpegDecode('h261', stream, ours[0]).pictures].map((pictures) =>
    pictures
      .slice(0, frames)
      .map((picture) => cropPicture(picture, { x: 0, y: 0, width, height: rows ?? height })),
  );
  expect(worstPsnr(a, b)).toBeGreaterThan(50);
}

describe('ffmpeg decodes our streams', () => {
  it.each(['fast', 'tmn', 'best'])('%s, in QCIF and CIF', async (preset) => {
    await expectFfmpegAgrees(qcif, { q: 4 }, preset);
    await expectFfmpegAgrees(cif, { q: 13 }, preset);
  });

  it.each([{ q: 1 }, { q: 31, intraPeriod: 3 }, { kbps: 64 }, { kbps: 6 }, { loopFilter: false }])(
    'with %o',
    (settings) => expectFfmpegAgrees(qcif, settings),
  );

  it('of noise, whose levels need escapes', () =>
    expectFfmpegAgrees(clipOf([1, 2].map((seed) => noisePicture(qcif, seed))), { q: 2 }));
});

it.each(['-qscale:v 3', '-qscale:v 9 -flags +loop'])("we decode ffmpeg's stream with %s", (options) =>
  expectSameAsFfmpeg(ffmpegEncode('h261', cif, options)),
);

describe.skipIf(!hasData)('the reference streams', () => {
  const read = (name: string) => new Uint8Array(readFileSync(dataPath('streams', name)));

  it("akiyo gives ffmpeg's pictures", () => expectSameAsFfmpeg(read('akiyo_cif_ffmpeg.h261')));

  // It never sends the last two groups of blocks, and ends on a picture header with nothing after it.
  // In those places ffmpeg shows whatever its buffers held.
  it("PVRG's tennis gives ffmpeg's pictures wherever it sends any", () =>
    expectSameAsFfmpeg(read('pvrg_short_tennis.p64'), 240, 7));
});

it('the loop filter saves bits', async () => {
  const [on, off] = await Promise.all(
    [true, false].map((loopFilter) => encode(h261Method, qcif, { loopFilter })),
  );
  expect(on.stream.length).toBeLessThan(0.97 * off.stream.length);
});

it('the search for the fewest bits takes fewer than that for the least squared error', async () => {
  const clip = await sampleClip('realshort', { frames: 4 });
  const [fewest, least] = await Promise.all(
    ['fewest-bits', 'least-squares'].map((search) =>
      expectRoundTrip(h261Method, clip, { search, range: 7, loopFilter: false }, 'tmn'),
    ),
  );
  expect(fewest.stream.length).toBeLessThan(least.stream.length);
});

it('refuses any size but QCIF and CIF, and offers the nearer', async () => {
  const clip = clipOf([noisePicture({ width: 320, height: 240 }, 1)]);
  await expect(encode(h261Method, clip)).rejects.toThrow('this clip is 320×240; use --resize 352x288');
  expect(h261Method.nearestSize?.({ width: 160, height: 120 }, {})).toEqual({ width: 176, height: 144 });
});
