/** Runs and sources in words. */
import { resolveParams, type AnyMethod } from '../core/method/method.ts';
import { isRelevant, type Param, type Params, type ParamValue } from '../core/method/params.ts';
import { SAMPLES } from '../media/samples.ts';
import { SCENES } from '../media/scenes/scenes.ts';
import { findMethod } from './catalogue.ts';
import type { MethodRun, Origin, RunSpec } from './experiment.ts';

export function describeOrigin(origin: Origin): string {
  if (origin.kind === 'file') return origin.name;
  const known: readonly { id: string; title: string }[] = origin.kind === 'sample' ? SAMPLES : SCENES;
  return known.find(({ id }) => id === origin.id)?.title ?? origin.id;
}

export function describeValue(param: Param, value: ParamValue): string {
  if (param.type === 'switch') return value ? 'on' : 'off';
  if (param.type === 'choice')
    return param.choices.find((choice) => choice.value === value)?.label ?? String(value);
  return String(value) || 'none';
}

/** The preset whose values these are, if there is one. */
export function presetOf(method: AnyMethod, params: Params): string | undefined {
  return Object.keys(method.presets).find(
    (name) => keysThatDiffer(method, [params, resolveParams(method, name)]).length === 0,
  );
}

/** The keys that have an effect in at least two of the settings, and differ between those. */
function keysThatDiffer(method: AnyMethod, settings: readonly Params[]): string[] {
  return Object.entries(method.params)
    .filter(
      ([key, param]) =>
        new Set(settings.filter((params) => isRelevant(param, params)).map((params) => params[key])).size > 1,
    )
    .map(([key]) => key);
}

/** The settings that have an effect and differ from the defaults, as `key=value`. */
export function changedSettings({ method, params }: MethodRun): string[] {
  return Object.entries(findMethod(method).params)
    .filter(([key, param]) => isRelevant(param, params) && params[key] !== param.default)
    .map(([key]) => `${key}=${params[key]}`);
}

/** A name for each run that is as short as it can be while it tells the run from the others. */
export function nameRuns(runs: readonly RunSpec[]): string[] {
  const isOneMethod = new Set(runs.map((run) => ('method' in run ? run.method : ''))).size === 1;
  return runs.map((run) => {
    if ('file' in run) return run.file.name;
    const method = findMethod(run.method);
    const siblings = runs.flatMap((other) =>
      'method' in other && other.method === run.method ? [other.params] : [],
    );
    const settings = keysThatDiffer(method, siblings)
      .filter((key) => isRelevant(method.params[key], run.params))
      .map((key) => `${key} ${String(run.params[key]) || 'none'}`);
    if (settings.length === 0) return method.title;
    return (isOneMethod ? settings : [method.id, ...settings]).join(', ');
  });
}
