import type { ReactElement } from 'react';
import type { Stage } from '../../core/trace/recorder.ts';
import type { LiveBench, ScreenView } from '../../lab/experiment.ts';
import { choosable } from '../panes/choices.ts';
import { resultView, type PaneContent } from '../panes/content.ts';
import { Panes } from '../panes/Panes.tsx';
import { StageStrip } from '../panes/StageStrip.tsx';
import { StageText } from '../panes/StageText.tsx';
import { chooseStage, useView } from '../store/experiment.ts';
import { stageOf } from '../store/navigation.ts';
import { RunProblems } from './RunProblems.tsx';
import type { BenchRun } from './useBenchRuns.ts';

/** The stage's own panes for one run; for several, the stage's result from each. */
function contentsOf(
  bench: LiveBench,
  stage: Stage,
  runs: readonly BenchRun[],
  chosen: ScreenView['panes'],
): PaneContent[] {
  const keyOf = (position: string | number): string => `${bench}/${stage.id}/${position}`;
  return runs.flatMap(({ name, colour, pinned, result: { trace, freshness } }) => {
    if (!trace) return [];
    const { layers } = trace;
    if (runs.length === 1)
      return stage.views.map((view, index) => ({
        layers,
        freshness,
        ...choosable(chosen, keyOf(index), view),
      }));
    const run = { name: pinned === undefined ? `${name} (live)` : name, colour };
    return {
      layers,
      freshness,
      run,
      ...choosable(chosen, keyOf('each'), resultView(stageOf(trace, stage.id))),
    };
  });
}

/** The middle of a bench: the stages of one frame, the chosen stage's panes, and its explanation. */
export function StageView({ bench, runs }: { bench: LiveBench; runs: readonly BenchRun[] }): ReactElement {
  const { trace, error, freshness, traceShare } = runs[0].result;
  const chosenStage = useView((view) => view.stages[bench]);
  const chosenPanes = useView((view) => view.panes);
  const stage = trace && stageOf(trace, chosenStage);
  return (
    <main className="middle">
      {freshness === 'stale' && !error && (
        <progress className="trace-progress" aria-label="Computing this frame" value={traceShare} />
      )}
      <RunProblems runs={runs} />
      {trace && stage ? (
        <>
          <StageStrip trace={trace} chosen={stage.id} onChoose={(id) => chooseStage(bench, id)} />
          <Panes
            contents={contentsOf(
              bench,
              stage,
              runs.filter((run) => run.isTraced),
              chosenPanes,
            )}
            selection={trace.selection?.rect}
          />
          <StageText stage={stage} number={trace.stages.indexOf(stage) + 1} />
        </>
      ) : (
        !error && <p className="waiting">Loading the clip…</p>
      )}
    </main>
  );
}
