/** What smoothing does to a block field's error and cost. */
import { MIDDLEBURY, scoreOnMiddlebury } from '../../test/middlebury.ts';
import { fullSearchMethod } from '../../src/core/motion/block/methods.ts';
import { mean } from '../../src/lab/summary.ts';
import { markdownTable } from '../markdown.ts';

const CASES: readonly Record<string, string | number | boolean>[] = [
  { smoothing: 'none' },
  { smoothing: 'gibbs', weight: 20 },
  { smoothing: 'gibbs', weight: 80 },
  { smoothing: 'gibbs', weight: 20, minima: 3 },
  { smoothing: 'gibbs', weight: 20, interpolate: true },
  { smoothing: 'hessian', weight: 20 },
  { smoothing: 'hessian', weight: 80 },
];

export async function middleburyResults(): Promise<string> {
  const rows: string[][] = [];
  for (const settings of CASES) {
    const scores = await scoreOnMiddlebury(fullSearchMethod, {
      block: 8,
      precision: 0.5,
      range: 22,
      ...settings,
    });
    const errors = scores.map((score) => score.endpoint);
    rows.push([
      `\`${Object.entries(settings)
        .map((pair) => pair.join('='))
        .join(' ')}\``,
      ...[...errors, mean(errors)].map((error) => error.toFixed(3)),
      mean(scores.map((score) => score.vectorBits)).toFixed(0),
    ]);
  }
  return markdownTable(['Settings', ...MIDDLEBURY, 'Mean', 'Mean vector bits'], rows);
}
