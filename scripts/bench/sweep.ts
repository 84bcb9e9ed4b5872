import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { documentText } from '../../src/lab/documents/envelope.ts';
import { EXPERIMENT } from '../../src/lab/documents/experiment-document.ts';
import { DEFAULT_EXPERIMENT } from '../../src/lab/experiment.ts';
import { withRecipe } from '../../src/lab/sweep/recipes.ts';
import { quickest, speedUp, type Measurement } from './measure.ts';

const AXES = [
  { key: 'weight', values: [0, 5, 10, 15, 20, 30, 40, 50, 60, 80] },
  { key: 'grid', values: [4, 8, 16] },
];

/** The whole command, on the default clip. */
export function benchSweep(): Promise<Measurement[]> {
  const folder = mkdtempSync(join(tmpdir(), 'codeclab-bench-'));
  const path = join(folder, 'experiment.json');
  writeFileSync(
    path,
    documentText(
      EXPERIMENT,
      withRecipe(DEFAULT_EXPERIMENT, { title: '', summary: '', axes: AXES, subject: 'vectors' }),
    ),
  );
  const timeOf = (jobs: string): number =>
    quickest(1, () =>
      execFileSync(
        process.execPath,
        ['dist/cli/codeclab.js', 'sweep', path, '-o', join(folder, 'out.csv'), '--jobs', jobs],
        { stdio: 'ignore' },
      ),
    );
  // In turn, and the middle ratio of three, since a shared machine's speed drifts by the minute.
  const pairs = [0, 1, 2].map(() => [timeOf('1'), timeOf('2')]);
  const [one, two] = pairs.toSorted((a, b) => a[0] / a[1] - b[0] / b[1])[1];
  rmSync(folder, { recursive: true });
  return Promise.resolve([speedUp('Sweep of 30 simoc runs, two workers', two, 'one worker', one, 1.7)]);
}
