/** The four Middlebury pairs with true flow. */
import { readFileSync } from 'node:fs';
import { resolveParams } from '../src/core/method/method.ts';
import type { MotionMethod } from '../src/core/method/motion.ts';
import { completed } from '../src/core/method/progress.ts';
import { flowError } from '../src/core/metrics/flow-error.ts';
import { memorySource } from '../src/media/byte-source.ts';
import { readFlo } from '../src/media/flo.ts';
import { fileClip } from './clips.ts';
import { dataPath } from './data.ts';

export const MIDDLEBURY = ['RubberWhale', 'Venus', 'Grove2', 'Urban2'];

/** The endpoint error and the vector bits on each pair. */
export async function scoreOnMiddlebury(method: MotionMethod, overrides: Record<string, unknown>) {
  const estimator = await method.load();
  const scores = [];
  for (const name of MIDDLEBURY) {
    const picture = async (file: string) => (await fileClip(dataPath('flow', name, file))).frame(0);
    const pair = { current: await picture('frame10.png'), reference: await picture('frame11.png') };
    const { flow, vectorBits = 0 } = completed(
      estimator.estimate(pair, resolveParams(method, undefined, overrides)),
    );
    const truth = readFlo(memorySource(name, readFileSync(dataPath('flow', name, 'flow10.flo'))));
    scores.push({ endpoint: flowError(flow, truth).endpoint, vectorBits });
  }
  return scores;
}
