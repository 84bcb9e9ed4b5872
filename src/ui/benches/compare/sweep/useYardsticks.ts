import { useCallback, useEffect, useState } from 'react';
import { encoderConfigFor, YARDSTICKS, type Yardstick } from '../../../../lab/browser/yardsticks.ts';
import type { Totals } from '../../../../lab/summary.ts';
import { useSourceInfo } from '../../../footage/useSourceInfo.ts';
import { useExperiment } from '../../../store/experiment.ts';
import type { PoolWorker } from '../../../store/pool.ts';
import { useAcrossPool, type Outcomes } from './useAcrossPool.ts';

/** The codecs that this browser can run on the open clip and, while they are wanted, their curves. */
export function useYardsticks(areWanted: boolean): { available: readonly Yardstick[] } & Outcomes<Totals[]> {
  const source = useExperiment((experiment) => experiment.source);
  const format = useSourceInfo()?.format;
  const [available, setAvailable] = useState<readonly Yardstick[]>([]);
  useEffect(() => {
    if (!format) return;
    void Promise.all(YARDSTICKS.map((yardstick) => encoderConfigFor(yardstick, format))).then((configs) =>
      setAvailable(YARDSTICKS.filter((_, index) => configs[index])),
    );
  }, [format]);
  const work = useCallback(
    ({ id }: Yardstick, _signal: AbortSignal, worker: PoolWorker) =>
      worker.call((lab) => lab.yardstick(source, id)),
    [source],
  );
  return { available, ...useAcrossPool(available, work, !areWanted) };
}
