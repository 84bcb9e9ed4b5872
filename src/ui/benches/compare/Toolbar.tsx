import type { ReactElement } from 'react';
import { Segmented } from '../../controls/Segmented.tsx';
import { changeCompare, useView } from '../../store/experiment.ts';
import type { BenchRun } from '../useBenchRuns.ts';
import { flip, usePair } from './pair.ts';

const MODES = [
  { value: 'grid', label: 'Side by side' },
  { value: 'wipe', label: 'Wipe' },
  { value: 'flip', label: 'Flip' },
  { value: 'difference', label: 'Difference' },
  { value: 'sweep', label: 'Sweep' },
] as const;

const SUBJECTS = [
  { value: 'picture', label: 'Picture' },
  { value: 'error', label: 'Error' },
  { value: 'vectors', label: 'Vectors' },
] as const;

export function Toolbar({ runs }: { runs: readonly BenchRun[] }): ReactElement {
  const { mode, subject } = useView((view) => view.compare);
  const { selected, other } = usePair();
  return (
    <div className="row toolbar">
      <Segmented
        label="How to compare"
        options={MODES}
        value={mode}
        onChange={(chosen) => changeCompare({ mode: chosen })}
      />
      <Segmented
        label="What to compare"
        options={SUBJECTS}
        value={subject}
        onChange={(chosen) => changeCompare({ subject: chosen })}
      />
      {mode !== 'grid' && mode !== 'sweep' && runs.length > 0 && (
        <label className="row">
          against
          <select value={other} onChange={(event) => changeCompare({ other: Number(event.target.value) })}>
            <option value={-1}>the source</option>
            {runs.map(
              ({ name }, index) =>
                index !== selected && (
                  <option key={index} value={index}>
                    {name}
                  </option>
                ),
            )}
          </select>
        </label>
      )}
      {mode === 'flip' && (
        <button className="button" onClick={flip}>
          Flip (F)
        </button>
      )}
    </div>
  );
}
