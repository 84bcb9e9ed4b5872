import { memo, type ReactElement } from 'react';
import { findMethod } from '../../lab/catalogue.ts';
import { useLagging } from '../controls/useLagging.ts';
import { FrameFacts } from '../inspector/FrameFacts.tsx';
import { Sections } from '../inspector/Sections.tsx';
import { stageOf } from '../store/navigation.ts';
import type { RunResult } from '../store/results.ts';

const SteadySections = memo(Sections);

export function Inspector({
  result,
  stage,
}: {
  result: RunResult;
  stage: string | undefined;
}): ReactElement | null {
  const trace = useLagging(result.trace);
  // A study never has frames. If its empty panel came and went with each change, the panes would jump under a drag.
  const isStudy = result.extent?.method !== undefined && findMethod(result.extent.method).kind === 'study';
  const hasNoFrames = result.frames.length + result.staleFrames.length === 0 && (result.isDone || isStudy);
  if (trace?.sections.length === 0 && hasNoFrames) return null;
  return (
    <aside className="panel inspector" aria-label="Inspector" data-done={trace === result.trace} tabIndex={0}>
      {result.trace && <FrameFacts result={result} frame={result.trace.frame} />}
      {trace && <SteadySections trace={trace} stage={stageOf(trace, stage).id} />}
    </aside>
  );
}
