import { useEffect, useState } from 'react';
import { messageOf } from '../../../../core/input-error.ts';
import { acrossPool } from '../../../store/errands.ts';
import type { PoolWorker } from '../../../store/pool.ts';

export interface Outcomes<Result> {
  /** By item. They fill in as the workers finish. */
  readonly results: readonly (Result | undefined)[];
  readonly error?: string;
}

const NOTHING_YET = { results: [] };

/** Works through `items` on the pool. Other items, another `work`, or a pause stop what is under way. */
export function useAcrossPool<Item, Result>(
  items: readonly Item[],
  work: (item: Item, signal: AbortSignal, worker: PoolWorker) => Promise<Result | undefined>,
  isPaused = false,
): Outcomes<Result> {
  const [state, setState] = useState<Outcomes<Result> & { readonly items?: readonly Item[] }>(NOTHING_YET);
  useEffect(() => {
    if (isPaused) return;
    const stopper = new AbortController();
    const { signal } = stopper;
    const settle = (change: (before: Outcomes<Result>) => Outcomes<Result>): void => {
      if (!signal.aborted)
        setState((before) => ({
          ...change(before.items === items ? before : { results: items.map(() => undefined) }),
          items,
        }));
    };
    acrossPool(items, signal, async (item, index, worker) => {
      const result = await work(item, signal, worker);
      settle(({ results }) => ({ results: results.with(index, result) }));
    }).catch((error: unknown) => {
      settle((before) => ({ ...before, error: messageOf(error) }));
      stopper.abort();
    });
    return () => stopper.abort();
  }, [items, work, isPaused]);
  return state.items === items ? state : NOTHING_YET;
}
