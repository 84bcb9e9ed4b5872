import type { ReactElement } from 'react';
import type { Trace } from '../../../core/trace/recorder.ts';
import { methodsOfKind } from '../../../lab/catalogue.ts';
import { Timeline } from '../../charts/Timeline.tsx';
import type { Viewport } from '../../layers/renderer.ts';
import { PaneTool } from '../../panes/tool.ts';
import { setLiveRun, useView } from '../../store/experiment.ts';
import { stageOf } from '../../store/navigation.ts';
import { Inspector } from '../Inspector.tsx';
import { RunSettings } from '../RunSettings.tsx';
import { StageView } from '../StageView.tsx';
import { useBenchRuns } from '../useBenchRuns.ts';
import { useMarking } from './marking.ts';
import { MarkingPanel } from './MarkingPanel.tsx';
import { StrokeSurface } from './StrokeSurface.tsx';

function strokeSurface(viewport: Viewport): ReactElement {
  return <StrokeSurface viewport={viewport} />;
}

/** Strokes count only where their effect can be seen. */
function showsObjects(trace: Trace | undefined, stage: string | undefined): boolean {
  return trace !== undefined && stageOf(trace, stage).views.some(({ layers }) => layers.includes('objects'));
}

export default function SegmentBench(): ReactElement {
  const runs = useBenchRuns().slice(0, 1);
  const [live] = runs;
  const stage = useView((view) => view.stages.segment);
  const isLesson = useView((view) => view.lesson !== undefined);
  const isMarking = useMarking(({ tool }) => tool !== 'inspect') && showsObjects(live.result.trace, stage);
  return (
    <>
      {!isLesson && (
        <aside className="panel settings" aria-label="Settings">
          <div className="scrolls">
            <RunSettings
              title="Method"
              methods={methodsOfKind('segment')}
              shown={live}
              onChange={(run) => setLiveRun('segment', run)}
            />
          </div>
          <MarkingPanel result={live.result} />
        </aside>
      )}
      <PaneTool value={isMarking ? strokeSurface : undefined}>
        <StageView bench="segment" runs={runs} />
      </PaneTool>
      <Inspector result={live.result} stage={stage} />
      <Timeline runs={runs} />
    </>
  );
}
