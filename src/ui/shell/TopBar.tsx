import type { ReactElement } from 'react';
import { BENCHES, type Bench } from '../../lab/experiment.ts';
import { seedRuns } from '../benches/compare/actions.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { ClipMenu } from '../footage/ClipMenu.tsx';
import { changeView, useView } from '../store/experiment.ts';
import { redo, undo, useHistory } from '../store/history.ts';
import { showCourse } from '../store/lessons.ts';
import { setPresenting } from '../store/presenting.ts';
import { showDialog } from './dialogs.ts';
import { openAnything } from './open-anything.ts';

const TITLES: Readonly<Record<Bench, string>> = {
  encode: 'Encode',
  motion: 'Motion',
  segment: 'Segment',
  compare: 'Compare',
  learn: 'Learn',
};

function openBench(bench: Bench): void {
  if (bench === 'learn') return showCourse();
  if (bench === 'compare') seedRuns();
  changeView({ bench, lesson: undefined });
}

export function TopBar(): ReactElement {
  const chosen = useView((view) => (view.lesson ? 'learn' : view.bench));
  const { past, future } = useHistory();
  return (
    <header className="top-bar">
      <h1>codeclab</h1>
      <nav aria-label="Benches">
        {BENCHES.map((bench) => (
          <button
            key={bench}
            aria-current={bench === chosen ? 'page' : undefined}
            onClick={() => openBench(bench)}
          >
            {TITLES[bench]}
          </button>
        ))}
      </nav>
      <span className="gap" />
      <button
        className="icon-button"
        aria-label="Undo"
        title="Undo"
        disabled={past.length === 0}
        onClick={undo}
      >
        ↶
      </button>
      <button
        className="icon-button"
        aria-label="Redo"
        title="Redo"
        disabled={future.length === 0}
        onClick={redo}
      >
        ↷
      </button>
      <ClipMenu onFile={openAnything} />
      <ExportMenu />
      <button className="button" onClick={() => showDialog('share')}>
        Share
      </button>
      <button className="button" onClick={() => setPresenting(true)}>
        Present
      </button>
      <button className="button" aria-label="Keys" onClick={() => showDialog('keys')}>
        ?
      </button>
    </header>
  );
}
