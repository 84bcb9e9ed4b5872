import { describe, expect, it } from 'vitest';
import { sampleClip, samePicture } from '../../test/clips.ts';
import { encode } from '../../test/coding.ts';
import { simocMethod } from '../core/codecs/simoc/method.ts';
import { memorySource } from '../media/byte-source.ts';
import { methodsOfKind } from './catalogue.ts';
import { openFootageOrStream } from './open-stream.ts';

const source = await sampleClip('hello', { frames: 20 });

describe.each(methodsOfKind('codec'))('a stream of $id', (method) => {
  it('opens as footage whose frames can be read in any order', async () => {
    const { stream, frames } = await encode(method, source);
    const { clip, notes } = await openFootageOrStream(memorySource('saved', stream));
    expect([clip.frameCount, notes]).toEqual([20, [`saved was decoded as ${method.id}.`]]);
    const order = [19, 0, 1, 1, 7, 6, 18, 3];
    expect(order.filter((index) => !samePicture(clip.frame(index), frames[index].picture))).toEqual([]);
  });
});

it('keeps the frames before the cut in a stream', async () => {
  const { stream } = await encode(simocMethod, source);
  const { clip, notes } = await openFootageOrStream(memorySource('cut', stream.subarray(0, -1)));
  expect([clip.frameCount, notes[1]]).toEqual([19, expect.stringMatching(/cut short.*were kept/)]);
});

it('does not take 10-bit raw video that starts like H.261 for a stream', async () => {
  const samples = new Uint16Array(16 * 16 * 1.5).fill(256);
  const { clip } = await openFootageOrStream(
    memorySource('dark_16x16_10bit.yuv', new Uint8Array(samples.buffer)),
  );
  expect(clip.frame(0).y.data[0]).toBe(64);
});
