import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/input-error.ts';
import type { RunSpec } from '../../lab/experiment.ts';
import type { Totals } from '../../lab/summary.ts';
import type { WorkerInputs } from './inputs.ts';

/** A worker's answer to a run. */
export type Answer = { readonly totals: Totals } | { readonly refusal: string };

/** Each thread takes the next run as soon as it is free. */
export async function measureOnThreads(
  inputs: WorkerInputs,
  runs: readonly RunSpec[],
  jobs: number,
  onResult: (run: RunSpec, totals: Totals) => void,
): Promise<void> {
  const script = join(dirname(fileURLToPath(import.meta.url)), 'sweep-worker.js');
  const workers = Array.from(
    { length: Math.min(jobs, runs.length) },
    () => new Worker(script, { workerData: inputs }),
  );
  const queue = runs.values();
  const drain = async (worker: Worker): Promise<void> => {
    for (const run of queue) {
      worker.postMessage(run);
      const [answer] = (await once(worker, 'message')) as [Answer];
      if ('refusal' in answer) throw new InputError(answer.refusal);
      onResult(run, answer.totals);
    }
  };
  try {
    await Promise.all(workers.map(drain));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
