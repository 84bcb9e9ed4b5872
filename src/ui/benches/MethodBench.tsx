import type { ReactElement } from 'react';
import { CATALOGUE, methodsOfKind, writesStream, type MethodKind } from '../../lab/catalogue.ts';
import { MAX_RUNS, type LiveBench } from '../../lab/experiment.ts';
import { Timeline } from '../charts/Timeline.tsx';
import { showDialog } from '../shell/dialogs.ts';
import { addRun, changeView, setLiveRun, useExperiment, useView } from '../store/experiment.ts';
import { Inspector } from './Inspector.tsx';
import { RunList } from './RunList.tsx';
import { RunSettings } from './RunSettings.tsx';
import { StageView } from './StageView.tsx';
import { useBenchRuns } from './useBenchRuns.ts';

interface Props {
  readonly bench: LiveBench;
  readonly kind: MethodKind;
  /** What the methods of this kind are called. */
  readonly title: string;
}

/** A bench for one kind of method: Encode and Motion differ in little else. */
export function MethodBench({ bench, kind, title }: Props): ReactElement {
  const runs = useBenchRuns();
  const [live] = runs;
  const pinned = useExperiment((experiment) => experiment.runs);
  const sideBySide = useView((view) => view.sideBySide);
  const stage = useView((view) => view.stages[bench]);
  const isLesson = useView((view) => view.lesson !== undefined);
  return (
    <>
      {!isLesson && (
        <aside className="panel settings" aria-label="Settings">
          <div className="scrolls">
            {kind === 'motion' && (
              <button className="link beside-heading" onClick={() => showDialog('ranking')}>
                Rank all
              </button>
            )}
            <RunSettings
              title={title}
              methods={kind === 'codec' ? CATALOGUE.filter(writesStream) : methodsOfKind(kind)}
              shown={live}
              onChange={(run) => setLiveRun(bench, run)}
            />
          </div>
          <div className="pinned">
            <RunList
              runs={runs}
              action="Give the live run these settings"
              onChoose={(index) => setLiveRun(bench, pinned[index])}
            />
            {runs.length > 1 && (
              <label className="control tick">
                <input
                  type="checkbox"
                  checked={sideBySide}
                  onChange={(event) => changeView({ sideBySide: event.target.checked })}
                />
                Show side by side
              </label>
            )}
            <button
              className="button wide"
              disabled={pinned.length >= MAX_RUNS}
              onClick={() => addRun(live.run)}
            >
              {pinned.length >= MAX_RUNS ? `${MAX_RUNS} runs are pinned` : 'Pin this run to compare'}
            </button>
          </div>
        </aside>
      )}
      <StageView bench={bench} runs={runs} />
      <Inspector result={live.result} stage={stage} />
      <Timeline runs={runs} />
    </>
  );
}
