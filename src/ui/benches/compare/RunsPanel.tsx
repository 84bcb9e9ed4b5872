import { useState, type ReactElement } from 'react';
import { methodsOfKind } from '../../../lab/catalogue.ts';
import { MAX_RUNS } from '../../../lab/experiment.ts';
import { totalsOf } from '../../../lab/summary.ts';
import { rateKeyOf } from '../../../lab/sweep/match-rate.ts';
import { Menu, MenuItem } from '../../controls/Menu.tsx';
import { changeCompare, setRun, useExperiment } from '../../store/experiment.ts';
import { attempt } from '../../store/notices.ts';
import { RunList } from '../RunList.tsx';
import { RunSettings } from '../RunSettings.tsx';
import type { BenchRun } from '../useBenchRuns.ts';
import { addAndSelect, addFileRuns, matchRun } from './actions.ts';
import { usePair } from './pair.ts';

const METHODS = (['codec', 'shape', 'motion', 'segment'] as const).flatMap((kind) => methodsOfKind(kind));

/** Gives the selected run the rate of another. */
function MatchRate({ runs, selected }: { runs: readonly BenchRun[]; selected: number }): ReactElement | null {
  const [isMatching, setIsMatching] = useState(false);
  const { run } = runs[selected];
  const targets = runs.flatMap(({ name, result: { extent, frames, isDone } }, index) => {
    const kbps = extent && isDone && index !== selected ? totalsOf(frames, extent.format.frameRate).kbps : 0;
    return kbps > 0 ? { name, kbps } : [];
  });
  if (!('method' in run) || rateKeyOf(run) === undefined || runs.length < 2) return null;

  function match(kbps: number): void {
    setIsMatching(true);
    if ('method' in run) attempt(() => matchRun(selected, run, kbps).finally(() => setIsMatching(false)));
  }

  return (
    <Menu className="button wide" button={isMatching ? 'Matching…' : 'Match the bit rate'}>
      {targets.map(({ name, kbps }, index) => (
        <MenuItem
          key={index}
          title={`of ${name}`}
          detail={`${kbps.toFixed(1)} kbit/s`}
          disabled={isMatching}
          onSelect={() => match(kbps)}
        />
      ))}
      {targets.length === 0 && (
        <MenuItem title="No other run has a rate yet" disabled onSelect={() => undefined} />
      )}
    </Menu>
  );
}

/** The list of runs, and the settings of the selected one. */
export function RunsPanel({ runs }: { runs: readonly BenchRun[] }): ReactElement {
  const { selected } = usePair();
  const live = useExperiment((experiment) => experiment.live);
  const shown = runs.at(selected);
  const disabled = runs.length >= MAX_RUNS;
  return (
    <aside className="panel settings" aria-label="Settings">
      <div className="pinned first">
        <RunList
          runs={runs}
          selected={selected}
          action="Select this run"
          onChoose={(index) => changeCompare({ selected: index })}
        />
        <Menu className="button wide" button={disabled ? `${MAX_RUNS} runs is the most` : 'Add a run'}>
          {shown && (
            <MenuItem
              title="A copy of the selected run"
              disabled={disabled}
              onSelect={() => addAndSelect(shown.run)}
            />
          )}
          {(['Encode', 'Motion', 'Segment'] as const).map((bench) => (
            <MenuItem
              key={bench}
              title={`The ${bench} bench's run`}
              disabled={disabled}
              onSelect={() => addAndSelect(live[bench.toLowerCase() as Lowercase<typeof bench>])}
            />
          ))}
          <MenuItem
            title="Files coded elsewhere…"
            detail="Streams, or decoded clips as Y4M. They are measured against the open clip."
            disabled={disabled}
            onSelect={() => attempt(addFileRuns)}
          />
        </Menu>
        {shown && <MatchRate runs={runs} selected={selected} />}
      </div>
      <div className="scrolls">
        {shown && (
          <RunSettings
            title="Selected run"
            methods={METHODS}
            shown={shown}
            onChange={(run) => setRun(selected, run)}
          />
        )}
      </div>
    </aside>
  );
}
