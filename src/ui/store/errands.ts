/** Work on the pool that belongs to no slot: the points of a sweep, and their pictures. */
import type { Trace } from '../../core/trace/recorder.ts';
import type { Job } from '../../lab/experiment.ts';
import { RecentlyUsed } from '../../lab/recently-used.ts';
import type { MotionScore } from '../../lab/runs/motion-score.ts';
import type { Totals } from '../../lab/summary.ts';
import { leastLoaded, POOL, type Lab, type PoolWorker } from './pool.ts';

let errandsSent = 0;

/** Gives undefined if `signal` aborts it. */
async function errand<Result>(
  worker: PoolWorker,
  signal: AbortSignal | undefined,
  request: (lab: Lab, name: string) => Promise<Result>,
): Promise<Result | undefined> {
  if (signal?.aborted) return undefined;
  const name = `errand-${errandsSent++}`;
  const cancel = (): void => void worker.call((lab) => lab.cancel(name)).catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  try {
    return await worker.call((lab) => request(lab, name));
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}

/** A changed sweep measures only its new points, and a cancelled one resumes. */
const measured = new RecentlyUsed<string, Totals>(20_000);

export async function measure(
  job: Job,
  signal?: AbortSignal,
  worker = leastLoaded(),
): Promise<Totals | undefined> {
  const key = JSON.stringify(job);
  const totals = measured.get(key) ?? (await errand(worker, signal, (lab, name) => lab.measure(name, job)));
  return totals && measured.set(key, totals);
}

export function glimpse(
  job: Job,
  frame: number,
  signal: AbortSignal,
  worker: PoolWorker,
): Promise<Trace | undefined> {
  return errand(worker, signal, (lab, name) => lab.glimpse(name, job, frame));
}

export function score(
  job: Job,
  frames: readonly number[],
  signal: AbortSignal,
): Promise<MotionScore | undefined> {
  return errand(leastLoaded(), signal, (lab, name) => lab.score(name, job, frames));
}

/** Each worker takes the next item as soon as it is free. */
export async function acrossPool<Item>(
  items: readonly Item[],
  signal: AbortSignal,
  work: (item: Item, index: number, worker: PoolWorker) => Promise<void>,
): Promise<void> {
  const queue = items.entries();
  await Promise.all(
    POOL.map(async (worker) => {
      for (const [index, item] of queue) if (!signal.aborted) await work(item, index, worker);
    }),
  );
}
