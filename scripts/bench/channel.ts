import { clipOf, sampleClip } from '../../test/clips.ts';
import { encode } from '../../test/coding.ts';
import { picturesOf } from '../../test/streams.ts';
import { channelMethod } from '../../src/core/codecs/channel/method.ts';
import { mpeg2Method } from '../../src/core/codecs/mpeg/method.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { quickest, type Measurement } from './measure.ts';

/** Fast enough to play while it is computed. */
const TARGET = 100;

export async function benchChannel(): Promise<Measurement[]> {
  const clip = clipOf(picturesOf(await sampleClip('realshort')));
  const { stream } = await encode(mpeg2Method, clip);
  const [channel, codec] = [await channelMethod.load(), await mpeg2Method.load()];
  const rateOf = (work: () => unknown): number => (1000 * clip.frameCount) / quickest(5, work);
  const ours = rateOf(() => [
    ...unitsOf(channel.deliver({ codec: 'mpeg2', bytes: stream }, resolveParams(channelMethod)).coder),
  ]);
  const plain = rateOf(() => [...unitsOf(codec.createDecoder(stream))]);
  return [
    {
      job: 'channel, MPEG-2, QCIF, cell loss 0.01',
      ours: `${ours.toFixed(0)} frames/s`,
      peer: `the plain decoder: ${plain.toFixed(0)} frames/s`,
      target: `≥ ${TARGET}`,
      isMet: ours >= TARGET,
    },
  ];
}
