/** The runs that a sweep asks for. */
import { InputError } from '../../core/input-error.ts';
import {
  isRelevant,
  parseParam,
  type Param,
  type Params,
  type ParamValue,
} from '../../core/method/params.ts';
import type { Experiment, RunSpec, SweepAxis } from '../experiment.ts';
import { schemaOf, settingsOf, withSettings } from '../run-settings.ts';

const MAX_POINTS = 10_000;

export interface SweepPoint {
  /** The index of the experiment's run that it varies. */
  readonly base: number;
  /** Its value on each axis, or undefined where its method has no such setting. */
  readonly values: readonly (ParamValue | undefined)[];
  readonly run: RunSpec;
}

export function paramOf(run: RunSpec, key: string): Param | undefined {
  const params = schemaOf(run);
  return Object.hasOwn(params, key) ? params[key] : undefined;
}

/** A setting that is swept must matter, so what it depends on is switched to suit it, unless that is swept too. */
function withValues(run: RunSpec, axes: readonly SweepAxis[], values: SweepPoint['values']): RunSpec {
  let params: Params = settingsOf(run);
  const swept: Record<string, ParamValue> = {};
  axes.forEach(({ key }, axis) => {
    const [param, value] = [paramOf(run, key), values[axis]];
    if (!param || value === undefined) return;
    swept[key] = value;
    if (isRelevant(param, params)) return;
    const unmet = Object.entries(param.when ?? {}).filter(
      ([other, allowed]) => !allowed.includes(params[other]),
    );
    params = { ...params, ...Object.fromEntries(unmet.map(([other, allowed]) => [other, allowed[0]])) };
  });
  return withSettings(run, { ...params, ...swept });
}

/** Run by run, with the first axis changing fastest. Without a sweep, each run is one point. */
export function sweepPoints({ runs, sweep }: Pick<Experiment, 'runs' | 'sweep'>): SweepPoint[] {
  const axes = sweep?.axes ?? [];
  const bases = [...runs.keys()].filter((index) => sweep?.run === undefined || index === sweep.run);
  if (bases.length === 0)
    throw new InputError(sweep?.run === undefined ? 'there are no runs' : `there is no run ${sweep.run}`);
  if (axes.length > 1 && axes[0].key === axes[1].key) throw new InputError(`both axes vary ${axes[0].key}`);
  for (const { key } of axes) {
    if (!bases.some((base) => paramOf(runs[base], key)))
      throw new InputError(`no run has a setting "${key}"`);
  }
  const count = axes.reduce((product, axis) => product * axis.values.length, bases.length);
  if (count > MAX_POINTS) throw new InputError(`it has ${count} points, and the limit is ${MAX_POINTS}`);

  return bases.flatMap((base) => {
    const combinations = axes.reduce<SweepPoint['values'][]>(
      (before, { key, values }) => {
        const param = paramOf(runs[base], key);
        const own = param ? [...new Set(values.map((value) => parseParam(key, param, value)))] : [undefined];
        return own.flatMap((value) => before.map((earlier) => [...earlier, value]));
      },
      [[]],
    );
    return combinations.map((values) => ({ base, values, run: withValues(runs[base], axes, values) }));
  });
}

/** Reads values as they are typed: a list, as in "0, 20, 80", or a range, as in "0 to 80 by 20". */
export function parseValues(key: string, param: Param, text: string): ParamValue[] {
  const range = /^\s*(\S+)\s+to\s+(\S+)(?:\s+by\s+(\S+))?\s*$/.exec(text);
  if (!range) {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    if (words.length === 0)
      throw new InputError(`Give the values of ${key}, as in "0, 20, 80" or "0 to 80 by 20"`);
    return words.map((word) => parseParam(key, param, word));
  }
  const [from, to, step] = [range[1], range[2], range[3] ?? '1'].map(Number);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(step > 0 && count >= 1 && count <= MAX_POINTS))
    throw new InputError(`"${text}" is not a rising range of at most ${MAX_POINTS} values`);
  return Array.from({ length: count }, (_, index) =>
    parseParam(key, param, Number((from + index * step).toPrecision(12))),
  );
}
