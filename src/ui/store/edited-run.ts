/** The run that controls change: the live one or, on the Compare bench, the selected one. */
import type { ParamValue } from '../../core/method/params.ts';
import type { Experiment, RunSpec } from '../../lab/experiment.ts';
import { AFTER, schemaOf, settingsOf, withSettings } from '../../lab/run-settings.ts';
import { setLiveRun, setRun, useExperiment } from './experiment.ts';

function selectedIndex({ runs, view }: Experiment): number {
  return Math.min(view.compare.selected, runs.length - 1);
}

export function editedRun(experiment: Experiment): RunSpec | undefined {
  const { bench } = experiment.view;
  return bench === 'compare' ? experiment.runs.at(selectedIndex(experiment)) : experiment.live[bench];
}

/** `key` is as in `schemaOf`. */
export function changeSetting(key: string, value: ParamValue): void {
  const experiment = useExperiment.getState();
  const run = editedRun(experiment);
  if (!run || !Object.hasOwn(schemaOf(run), key)) return;
  const { bench } = experiment.view;
  const changed = withSettings(run, { [key]: value });
  if (bench === 'compare') setRun(selectedIndex(experiment), changed);
  else setLiveRun(bench, changed);
}

/** For a trace that offers a change: `key` is a setting of the method that made the trace, which is the run's last. */
export function changeTracedSetting(key: string, value: ParamValue): void {
  changeSetting(editedRun(useExperiment.getState())?.after ? AFTER + key : key, value);
}

/** The value that `changeTracedSetting` would change, if the run has such a setting. */
export function tracedSetting(experiment: Experiment, key: string): ParamValue | undefined {
  const run = editedRun(experiment);
  if (!run) return undefined;
  const name = run.after ? AFTER + key : key;
  const schema = schemaOf(run);
  return Object.hasOwn(schema, name) ? { [name]: schema[name].default, ...settingsOf(run) }[name] : undefined;
}
