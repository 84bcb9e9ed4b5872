import type { ReactElement } from 'react';
import type { Bench } from '../../lab/experiment.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { ClipMenu } from '../footage/ClipMenu.tsx';
import { Credit } from '../footage/Credit.tsx';
import { openFile } from '../footage/open.ts';
import { changeView, useView } from '../store/experiment.ts';
import { showDialog } from './dialogs.ts';

const BENCH_TITLES: readonly (readonly [Bench, string])[] = [
  ['encode', 'Encode'],
  ['motion', 'Motion'],
];

export function TopBar(): ReactElement {
  const chosen = useView((view) => view.bench);
  return (
    <header className="top-bar">
      <h1>codeclab</h1>
      <nav aria-label="Benches">
        {BENCH_TITLES.map(([bench, title]) => (
          <button
            key={bench}
            aria-current={bench === chosen ? 'page' : undefined}
            onClick={() => changeView({ bench })}
          >
            {title}
          </button>
        ))}
      </nav>
      <Credit />
      <ClipMenu onFile={openFile} />
      <ExportMenu />
      <button className="button" aria-label="Keys" onClick={() => showDialog('keys')}>
        ?
      </button>
    </header>
  );
}
