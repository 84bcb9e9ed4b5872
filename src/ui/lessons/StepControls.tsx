import type { ReactElement } from 'react';
import { isRelevant } from '../../core/method/params.ts';
import { findMethod } from '../../lab/catalogue.ts';
import { usePair } from '../benches/compare/pair.ts';
import { ParamControl } from '../controls/ParamControl.tsx';
import { setLiveRun, setRun, useExperiment, useView } from '../store/experiment.ts';

/** The controls of a few settings: of the live run or, on the Compare bench, of the selected one. */
export function StepControls({ keys }: { keys: readonly string[] }): ReactElement | null {
  const bench = useView((view) => view.bench);
  const { selected } = usePair();
  const run = useExperiment(({ live, runs }) => (bench === 'compare' ? runs.at(selected) : live[bench]));
  if (!run || !('method' in run)) return null;
  const shown = Object.entries(findMethod(run.method).params).filter(
    ([key, param]) => keys.includes(key) && isRelevant(param, run.params),
  );
  return (
    <div className="step-controls">
      {shown.map(([key, param]) => (
        <ParamControl
          key={key}
          param={param}
          value={run.params[key]}
          onChange={(value) => {
            const changed = { ...run, params: { ...run.params, [key]: value } };
            if (bench === 'compare') setRun(selected, changed);
            else setLiveRun(bench, changed);
          }}
        />
      ))}
    </div>
  );
}
