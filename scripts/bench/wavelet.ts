import { clipOf, sampleClip } from '../../test/clips.ts';
import { picturesOf } from '../../test/streams.ts';
import { cut, kbpsOf } from '../../test/wavelet.ts';
import { meshWaveletMethod } from '../../src/core/codecs/mesh-wavelet/method.ts';
import { concatenate } from '../../src/core/entropy/bits.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { milliseconds, quickest, type Measurement } from './measure.ts';

export async function benchWavelet(): Promise<Measurement[]> {
  const codec = await meshWaveletMethod.load();
  const measurements: Measurement[] = [];
  for (const id of ['hello', 'realshort']) {
    const clip = clipOf(picturesOf(await sampleClip(id, { frames: 64 })));
    const speed = (job: string, time: number, target: number): Measurement => {
      const rate = (1000 * clip.frameCount) / time;
      return {
        job: `mesh-wavelet ${job}, QCIF, ${id}`,
        ours: `${rate.toFixed(0)} frames/s`,
        target: `≥ ${target}`,
        isMet: rate >= target,
      };
    };
    let stream = new Uint8Array();
    const coding = quickest(1, () => {
      stream = concatenate(
        Array.from(
          unitsOf(codec.createEncoder(clip, resolveParams(meshWaveletMethod))),
          ({ bytes }) => bytes,
        ),
      );
    });
    const decoding = quickest(3, () => [...unitsOf(codec.createDecoder(stream))]);
    const cutting = quickest(3, () => cut(stream, { kbps: kbpsOf(stream.length / 2, clip) }));
    measurements.push(speed('coding', coding, 5), speed('decoding', decoding, 30), {
      job: `extract, ${clip.frameCount} frames to half the rate, ${id}`,
      ours: milliseconds(cutting),
      target: '≤ 50 ms',
      isMet: cutting <= 50,
    });
  }
  return measurements;
}
