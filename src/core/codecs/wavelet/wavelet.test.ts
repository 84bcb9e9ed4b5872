import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clipOf, noisePicture, sampleClip, samePicture, withDiscs } from '../../../../test/clips.ts';
import { decode, encode, expectRoundTrip } from '../../../../test/coding.ts';
import { hasData } from '../../../../test/data.ts';
import { objectMaps } from '../../../../test/masks.ts';
import { davisObject, greyStill, objectPsnr, stillPsnr } from '../../../../test/wavelet.ts';
import { lumaPsnr } from '../../metrics/distortion.ts';
import { decodeTexture, encodeTexture, objectsOf } from './frame.ts';
import { waveletMethod } from './method.ts';
import type { StreamSettings } from './stream.ts';

const CODERS = ['improved-speck', 'speck', 'spiht', 'zerotree'] as const;
const small = await sampleClip('hello', { frames: 2, resize: { width: 44, height: 36 } });

describe.each(CODERS)('the texture coder %s', (coder) => {
  it('carries any masks, at any size, all but without loss', () =>
    fc.assert(
      fc.asyncProperty(objectMaps(3, 24), fc.constantFrom('9/7', '5/3'), async ([map], filter) => {
        const picture = noisePicture(map, 1);
        const clip = { ...clipOf([picture]), objects: () => map };
        const [frame] = (await expectRoundTrip(waveletMethod, clip, { coder, filter, kbps: 1000 })).frames;
        expect(frame.objects?.data.join()).toBe(map.data.join());
        expect(lumaPsnr(picture, frame.picture)).toBeGreaterThan(47);
      }),
      { numRuns: 15 },
    ));

  it('reads nothing wrong from any prefix of its bytes', () => {
    const settings: StreamSettings = {
      format: small,
      coder,
      filter: '9/7',
      levels: 3,
      content: 'objects',
      step: 1,
    };
    const map = withDiscs(small).objects!(0);
    const source = objectsOf(settings, map, small.frame(0));
    const bytes = encodeTexture(source, settings, 100);
    const truth = source.flatMap(({ pyramids }) => pyramids.flat());
    const counts = Array.from({ length: bytes.length + 1 }, (_, length) => {
      const objects = objectsOf(settings, map);
      decodeTexture(objects, settings, bytes.subarray(0, length));
      const isRight = objects
        .flatMap(({ pyramids }) => pyramids.flat())
        .flatMap(({ significant, magnitude, sign, lowest }, band) =>
          [...significant.keys()]
            .filter((at) => significant[at])
            .map(
              (at) =>
                sign[at] * (magnitude[at] >> lowest[at]) ===
                truth[band].sign[at] * (truth[band].magnitude[at] >> lowest[at]),
            ),
        );
      expect(isRight).not.toContain(false);
      return isRight.length;
    });
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(counts.at(-1)).toBeGreaterThan(60);
  });
});

describe('the wavelet codec', () => {
  it('meets a rate in bits per pixel or in kbit/s, and gives less for a higher quantiser', async () => {
    const bytesAt = async (settings: Record<string, number>) =>
      (await encode(waveletMethod, small, settings)).stream.length;
    expect(await bytesAt({ bpp: 1 })).toBe((2 * 44 * 36) / 8);
    const { numerator, denominator } = small.frameRate;
    expect(await bytesAt({ kbps: (300 * 8 * numerator) / denominator / 1000 + 1e-9 })).toBe(600);
    expect(await bytesAt({ q: 9 })).toBeLessThan(await bytesAt({ q: 8 }));
  });

  it('names a rate that works when it refuses one', async () => {
    const message = await encode(waveletMethod, withDiscs(small), { bpp: 0.01 }).catch(String);
    const [, lowest] = /need ([\d.]+) bits per pixel/.exec(message as string)!;
    await expectRoundTrip(waveletMethod, withDiscs(small), { bpp: lowest });
  });

  it('leaves the background grey if it is not to be coded', async () => {
    const [{ picture, objects }] = (
      await expectRoundTrip(waveletMethod, withDiscs(small), { background: false })
    ).frames;
    expect(new Set(picture.y.data.filter((_, i) => objects!.data[i] === 0))).toEqual(new Set([128]));
  });

  it('decodes what a file holds that is cut short', async () => {
    const { stream, frames } = await encode(waveletMethod, small);
    const [first, second] = await decode(waveletMethod, stream.subarray(0, stream.length - 100));
    expect(samePicture(first.picture, frames[0].picture)).toBe(true);
    expect(lumaPsnr(small.frame(1), second.picture)).toBeGreaterThan(22);
    await expect(decode(waveletMethod, stream.subarray(0, 18))).rejects.toThrow('cut short');
  });
});

describe.skipIf(!hasData)('on the reference pictures', () => {
  it.each([
    [0.25, 28.4],
    [0.5, 32.3],
    [1, 37.17],
  ])('Barbara at %d bits per pixel is within 0.5 dB of OpenJPEG', async (bpp, peer) =>
    expect(await stillPsnr(greyStill('barbara'), { bpp })).toBeGreaterThan(peer - 0.5),
  );

  it('the coders rank as in Tables 6.1 to 6.4', () => {
    const { picture, mask } = davisObject('camel');
    const [improved, speck, spiht] = CODERS.slice(0, 3).map((coder) => objectPsnr(picture, mask, coder, 0.5));
    expect(improved).toBeGreaterThan(speck);
    expect(speck).toBeGreaterThan(spiht);
  });
});
