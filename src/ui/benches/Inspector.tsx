import type { ReactElement } from 'react';
import { FrameFacts } from '../inspector/FrameFacts.tsx';
import { Sections } from '../inspector/Sections.tsx';
import { stageOf } from '../store/navigation.ts';
import type { RunResult } from '../store/results.ts';

export function Inspector({ result, stage }: { result: RunResult; stage: string | undefined }): ReactElement {
  const { trace } = result;
  return (
    <aside className="panel inspector" aria-label="Inspector" tabIndex={0}>
      {trace && <FrameFacts result={result} frame={trace.frame} />}
      {trace && <Sections trace={trace} stage={stageOf(trace, stage).id} />}
    </aside>
  );
}
