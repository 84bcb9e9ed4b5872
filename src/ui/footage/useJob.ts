import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../core/input-error.ts';

export interface DialogJob {
  /** From 0 to 1 while the job runs; NaN if it cannot tell. */
  readonly progress?: number;
  readonly error?: string;
  readonly start: (work: (onProgress: (share: number) => void, signal: AbortSignal) => Promise<void>) => void;
}

/** A dialog's one long job. Closing the dialog aborts it. */
export function useJob(): DialogJob {
  const [state, setState] = useState<Omit<DialogJob, 'start'>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  return {
    ...state,
    start(work) {
      running.current = new AbortController();
      let isOver = false;
      setState({ progress: NaN });
      // A report from a worker may arrive after its result.
      void work((progress) => isOver || setState({ progress }), running.current.signal)
        .finally(() => (isOver = true))
        .then(
          () => setState({}),
          (cause: unknown) => setState({ error: messageOf(cause) }),
        );
    },
  };
}
