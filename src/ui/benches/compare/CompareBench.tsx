import type { ReactElement } from 'react';
import { Timeline } from '../../charts/Timeline.tsx';
import { useView } from '../../store/experiment.ts';
import { RunProblems } from '../RunProblems.tsx';
import { useBenchRuns } from '../useBenchRuns.ts';
import { Pictures } from './Pictures.tsx';
import { RunsPanel } from './RunsPanel.tsx';
import { RunTable } from './RunTable.tsx';
import { SweepView } from './sweep/SweepView.tsx';
import { Toolbar } from './Toolbar.tsx';

export default function CompareBench(): ReactElement {
  const runs = useBenchRuns();
  const isSweep = useView((view) => view.compare.mode === 'sweep');
  const isLesson = useView((view) => view.lesson !== undefined);
  return (
    <>
      {!isLesson && <RunsPanel runs={runs} />}
      <main className="middle">
        <Toolbar runs={runs} />
        <RunProblems runs={runs} />
        {isSweep ? (
          <SweepView runs={runs} />
        ) : runs.length === 0 ? (
          <p className="waiting">
            There is nothing to compare. Add a run on the left, or pin one on another bench.
          </p>
        ) : (
          <>
            <Pictures runs={runs} />
            <RunTable runs={runs} />
          </>
        )}
      </main>
      <Timeline runs={runs} isBare={isSweep} />
    </>
  );
}
