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
