import { clipOf, sampleClip } from '../../test/clips.ts';
import { simocMethod } from '../../src/core/codecs/simoc/method.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { quickest, type Measurement } from './measure.ts';

/** In frames/s, by preset. */
const TARGETS = { thesis: 80, constrained: 80, tuned: 25 };

export async function benchSimoc(): Promise<Measurement[]> {
  const codec = await simocMethod.load();
  const measurements: Measurement[] = [];
  for (const id of ['hello', 'realshort']) {
    const sample = await sampleClip(id);
    const clip = clipOf(Array.from({ length: sample.frameCount }, (_, index) => sample.frame(index)));
    for (const [preset, target] of Object.entries(TARGETS)) {
      const time = quickest(4, () => [
        ...unitsOf(codec.createEncoder(clip, resolveParams(simocMethod, preset))),
      ]);
      const rate = (1000 * clip.frameCount) / time;
      measurements.push({
        job: `simoc ${preset}, QCIF, ${id}`,
        ours: `${rate.toFixed(0)} frames/s`,
        target: `≥ ${target}`,
        isMet: rate >= target,
      });
    }
  }
  return measurements;
}
