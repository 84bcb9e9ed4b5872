import type { Run, Steps } from '../runs/run.ts';
import { totalsOf, type Totals } from '../summary.ts';

/** Completes a run for its totals alone. */
export function* measureRun(run: Run): Steps<Totals> {
  yield* run.complete();
  return totalsOf(run.summaries, run.format.frameRate);
}
