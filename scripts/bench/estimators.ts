/** Every motion estimator on one QCIF pair, with its default settings. */
import { clipOf, sampleClip } from '../../test/clips.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { completed } from '../../src/core/method/progress.ts';
import { FAMILY } from '../../src/core/motion/families.ts';
import { methodsOfKind } from '../../src/lab/catalogue.ts';
import { pairInClip } from '../../src/lab/runs/motion-frame.ts';
import { milliseconds, quickest, type Measurement } from './measure.ts';

const BLOCK_FAMILIES: readonly (string | undefined)[] = [FAMILY.searches, FAMILY.beyondBlocks];

export async function benchEstimators(): Promise<Measurement[]> {
  const sample = await sampleClip('hello');
  // Frame 8 has the clip's largest motion, and a method may look at seven frames on either side of it.
  const pair = pairInClip(clipOf(Array.from({ length: 16 }, (_, index) => sample.frame(index))), 8, -1);
  const cases = [
    ...methodsOfKind('motion').map((method) => ({ method, name: method.id, overrides: {} })),
    {
      method: methodsOfKind('motion')[0],
      name: 'full-search, smoothing=valley',
      overrides: { smoothing: 'valley' },
    },
  ];
  const measurements: Measurement[] = [];
  for (const { method, name, overrides } of cases) {
    const estimator = await method.load();
    const params = resolveParams(method, undefined, overrides);
    const [limit, runs] = BLOCK_FAMILIES.includes(method.family) ? [20, 30] : [500, 4];
    const time = quickest(runs, () => completed(estimator.estimate(pair, params)));
    measurements.push({
      job: `${name}, one QCIF pair`,
      ours: milliseconds(time),
      target: `≤ ${limit} ms`,
      isMet: time <= limit,
    });
  }
  return measurements;
}
