import { useMemo } from 'react';
import { nameRuns } from '../../lab/describe.ts';
import { runColour } from '../layers/palette.ts';
import { useExperiment, useView } from '../store/experiment.ts';
import { resultOf, useResults, type RunResult } from '../store/results.ts';
import { shownRuns, type ShownRun } from '../store/slots.ts';

export interface BenchRun extends ShownRun {
  readonly name: string;
  readonly colour: string;
  readonly result: RunResult;
}

/** The runs on the present bench, with their names, colours and results. */
export function useBenchRuns(): BenchRun[] {
  const live = useExperiment((experiment) => experiment.live);
  const runs = useExperiment((experiment) => experiment.runs);
  const bench = useView((view) => view.bench);
  const sideBySide = useView((view) => view.sideBySide);
  const results = useResults();
  return useMemo(() => {
    const shown = shownRuns({ live, runs, view: { bench, sideBySide } });
    const names = nameRuns(shown.map(({ run }) => run));
    return shown.map((each, index) => ({
      ...each,
      name: names[index],
      colour: runColour((each.pinned ?? -1) + 1),
      result: resultOf(each.slot, results),
    }));
  }, [live, runs, bench, sideBySide, results]);
}
