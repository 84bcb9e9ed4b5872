import type { ReactElement } from 'react';
import { isRelevant } from '../../core/method/params.ts';
import { schemaOf, settingsOf } from '../../lab/run-settings.ts';
import { ParamControl } from '../controls/ParamControl.tsx';
import { changeSetting, editedRun } from '../store/edited-run.ts';
import { useExperiment } from '../store/experiment.ts';

/** The controls of a few settings of the run that is being edited. */
export function StepControls({ keys }: { keys: readonly string[] }): ReactElement | null {
  const run = useExperiment(editedRun);
  if (!run) return null;
  const settings = settingsOf(run);
  const shown = Object.entries(schemaOf(run)).filter(
    ([key, param]) => keys.includes(key) && isRelevant(param, settings),
  );
  return (
    <div className="step-controls">
      {shown.map(([key, param]) => (
        <ParamControl
          key={key}
          param={param}
          value={settings[key]}
          onChange={(value) => changeSetting(key, value)}
        />
      ))}
    </div>
  );
}
