import { useEffect, useState } from 'react';
import { messageOf } from '../../../core/input-error.ts';
import type { MethodRun, Source } from '../../../lab/experiment.ts';
import type { MotionScore } from '../../../lab/runs/motion-score.ts';
import { score } from '../../store/errands.ts';

/** A run's score, or why it has none. */
export interface Entry {
  readonly run: MethodRun;
  readonly score?: MotionScore;
  readonly refusal?: string;
}

/** Scores the runs on these frames. They take turns, so that none is timed while another works. */
export function useRanking(
  source: Source,
  runs: readonly MethodRun[],
  frames: readonly number[],
): readonly Entry[] {
  const [found, setFound] = useState<{
    readonly frames: readonly number[];
    readonly entries: readonly Entry[];
  }>();
  useEffect(() => {
    const abort = new AbortController();
    void (async () => {
      const entries: Entry[] = [];
      for (const run of runs) {
        const outcome = await score({ source, run }, frames, abort.signal).then(
          (result) => ({ score: result }),
          (error: unknown) => ({ refusal: messageOf(error) }),
        );
        if (abort.signal.aborted) return;
        entries.push({ run, ...outcome });
        setFound({ frames, entries: [...entries] });
      }
    })();
    return () => abort.abort();
  }, [source, runs, frames]);
  return found?.frames === frames ? found.entries : [];
}
