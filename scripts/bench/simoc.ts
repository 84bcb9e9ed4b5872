import { clipOf, sampleClip } from '../../test/clips.ts';
import { simocMethod } from '../../src/core/codecs/simoc/method.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { quickest, type Measurement } from './measure.ts';

export async function benchSimoc(): Promise<Measurement[]> {
  const codec = await simocMethod.load();
  const measurements: Measurement[] = [];
  for (const id of ['hello', 'realshort']) {
    const sample = await sampleClip(id);
    const clip = clipOf(Array.from({ length: sample.frameCount }, (_, index) => sample.frame(index)));
    for (const preset of ['thesis', 'constrained']) {
      const time = quickest(4, () => [
        ...unitsOf(codec.createEncoder(clip, resolveParams(simocMethod, preset))),
      ]);
      const rate = (1000 * clip.frameCount) / time;
      measurements.push({
        job: `simoc ${preset}, QCIF, ${id}`,
        ours: `${rate.toFixed(0)} frames/s`,
        target: '≥ 80',
        isMet: rate >= 80,
      });
    }
  }
  return measurements;
}
