import { memo, type ReactElement } from 'react';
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
  if (trace?.sections.length === 0 && result.frames.length + result.staleFrames.length === 0 && result.isDone)
    return null;
  return (
    <aside className="panel inspector" aria-label="Inspector" data-done={trace === result.trace} tabIndex={0}>
      {result.trace && <FrameFacts result={result} frame={result.trace.frame} />}
      {trace && <SteadySections trace={trace} stage={stageOf(trace, stage).id} />}
    </aside>
  );
}
