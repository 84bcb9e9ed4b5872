/** All settings of a run as one flat set. Those of the method after the encoder have keys like "after.kbps". */
import type { Param, Params, Schema } from '../core/method/params.ts';
import { findMethod } from './catalogue.ts';
import type { RunSpec } from './experiment.ts';

export const AFTER = 'after.';

function prefixed<Value>(record: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [AFTER + key, value]));
}

export function schemaOf(run: RunSpec): Schema {
  const later = Object.entries(run.after ? findMethod(run.after.method).params : {}).map(
    ([key, param]): [string, Param] => [AFTER + key, { ...param, when: param.when && prefixed(param.when) }],
  );
  return { ...('method' in run && findMethod(run.method).params), ...Object.fromEntries(later) };
}

export function settingsOf(run: RunSpec): Params {
  return { ...('method' in run && run.params), ...prefixed(run.after?.params ?? {}) };
}

export function withSettings<Run extends RunSpec>(run: Run, changes: Params): Run {
  const entries = Object.entries(changes);
  const own = entries.filter(([key]) => !key.startsWith(AFTER));
  const later = entries.flatMap(([key, value]) =>
    key.startsWith(AFTER) ? [[key.slice(AFTER.length), value] as const] : [],
  );
  return {
    ...run,
    ...('method' in run && { params: { ...run.params, ...Object.fromEntries(own) } }),
    ...(run.after && {
      after: { ...run.after, params: { ...run.after.params, ...Object.fromEntries(later) } },
    }),
  };
}
