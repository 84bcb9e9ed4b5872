import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, throughChannel } from '../../../../test/channel.ts';
import { clipOf, noisePicture, sampleClip, samePicture } from '../../../../test/clips.ts';
import { decode, encode, expectRoundTrip } from '../../../../test/coding.ts';
import { ffmpegDecode, picturesOf, worstPsnr } from '../../../../test/streams.ts';
import { concatenate } from '../../entropy/bits.ts';
import { mpeg2Method } from '../mpeg/method.ts';
import { layeredMethod } from './method.ts';
import { Reading, readPartition } from './partition/read.ts';
import { surveyLayers } from './stream.ts';
import { enlarged } from './structure.ts';

const clip = clipOf(
  picturesOf(await sampleClip('realshort', { frames: 7, crop: { x: 30, y: 30, width: 96, height: 64 } })),
);
const KINDS = ['snr', 'spatial', 'temporal', 'partition'];

describe.each(KINDS)('%s layers', (scalability) => {
  it('decode as they were coded, at any size', async () => {
    await expectRoundTrip(layeredMethod, clip, {
      scalability,
      intraPeriod: 4,
      sliceLength: 4,
      intraRefresh: 3,
    });
    for (const [width, height, frames] of [
      [1, 1, 1],
      [35, 17, 3],
    ]) {
      const noise = clipOf(
        Array.from({ length: frames }, (_, seed) => noisePicture({ width, height }, seed)),
      );
      await expectRoundTrip(layeredMethod, noise, { scalability, q: 1, reversible: true, breakpoint: 0 });
    }
  });

  it('have a base that is smaller and coarser alone, and that ffmpeg decodes alike', async () => {
    const { stream, frames } = await encode(layeredMethod, clip, { scalability });
    const alone = await throughChannel('layered', stream, { baseOnly: true });
    expect(alone.stream.length).toBeLessThan(0.9 * stream.length);
    expect(errorOf(clip, alone.pictures)).toBeGreaterThan(
      1.3 *
        errorOf(
          clip,
          frames.map(({ picture }) => picture),
        ),
    );
    expect(
      worstPsnr(
        (await decode(layeredMethod, alone.stream)).map(({ picture }) => picture),
        alone.pictures,
      ),
    ).toBe(Infinity);

    const { structure, frames: stored } = surveyLayers(stream);
    const theirs = ffmpegDecode(
      'mpegvideo',
      concatenate(stored.map(({ payloads }) => payloads.base)),
      structure.base.sequence.size,
    );
    const ours = alone.pictures.filter((_, index) => scalability !== 'temporal' || index % 3 === 0);
    expect(theirs.complaints).toBe('');
    expect(
      worstPsnr(
        theirs.pictures.map((picture) => enlarged(structure, picture)),
        ours,
      ),
    ).toBeGreaterThan(50);
  });
});

describe('data partitioning', () => {
  it.each([
    [0, true],
    [1, false],
    [10, true],
    [63, false],
  ])('gives the pictures of MPEG-2, at breakpoint %i', async (breakpoint, reversible) => {
    const { frames } = await encode(mpeg2Method, clip, { bFrames: 0, q: 3 });
    const { stream } = await encode(layeredMethod, clip, {
      scalability: 'partition',
      q: 3,
      breakpoint,
      reversible,
    });
    expect(
      (await decode(layeredMethod, stream)).every(({ picture }, index) =>
        samePicture(picture, frames[index].picture),
      ),
    ).toBe(true);
  });

  it('reads back from the next marker all that lies after a gap, and nothing wrong', async () => {
    const { structure, frames } = surveyLayers(
      (await encode(layeredMethod, clip, { q: 1 }, 'partition')).stream,
    );
    const payload = frames[0].payloads.enhancement;
    const truth = readPartition(payload, structure);
    let readBackwards = 0;
    const property = fc.property(fc.nat(payload.length - 8), (start) => {
      const { blocks, readings } = readPartition(payload.slice().fill(0, start, start + 8), structure);
      readBackwards += readings.filter((reading) => reading === Reading.backwards).length;
      expect(readings.filter((reading) => reading === Reading.lost).length).toBeLessThan(12);
      readings.forEach((reading, slot) =>
        expect(blocks.get(slot)).toEqual(reading === Reading.lost ? undefined : truth.blocks.get(slot)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
    expect(readBackwards).toBeGreaterThan(400);
  });
});

it('a damaged packet is named and decoded, and a file that is cut short is refused', async () => {
  const { stream } = await encode(layeredMethod, clip);
  const damaged = await throughChannel('layered', stream.with(200, ~stream[200]), {});
  expect([damaged.frames.length, damaged.warnings]).toEqual([
    7,
    ['Frame 0 fails its checksum, and is decoded as far as it can be'],
  ]);
  await expect(decode(layeredMethod, stream.subarray(0, -3))).rejects.toThrow('cut short');
});
