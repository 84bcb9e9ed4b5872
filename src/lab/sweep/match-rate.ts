/** Finds the setting at which a codec spends a given rate. */
import { InputError } from '../../core/input-error.ts';
import { clamp } from '../../core/picture/geometry.ts';
import { findMethod } from '../catalogue.ts';
import type { MethodRun, RunSpec } from '../experiment.ts';
import { AFTER, schemaOf, settingsOf, withSettings } from '../run-settings.ts';

/** The setting that steers a run's rate: that of a cut or a transcoder, else its own rate control, else its quantiser. */
export function rateKeyOf(run: RunSpec): string | undefined {
  if (!('method' in run) || findMethod(run.method).kind !== 'codec') return undefined;
  return [`${AFTER}kbps`, 'kbps', 'q'].find((key) => key in settingsOf(run));
}

/** `rateOf` codes the whole clip. The result is the nearest that was found, which may still be far off. */
export async function matchRate(
  run: MethodRun,
  kbps: number,
  rateOf: (run: MethodRun) => Promise<number>,
): Promise<{ run: MethodRun; kbps: number }> {
  const key = rateKeyOf(run);
  const param = key === undefined ? undefined : schemaOf(run)[key];
  if (key === undefined || !param || !('min' in param))
    throw new InputError(`${run.method} has no setting that steers its rate`);
  const tried: { run: MethodRun; kbps: number }[] = [];
  const tryValue = async (value: number): Promise<number> => {
    const candidate = withSettings(run, { [key]: value });
    tried.push({ run: candidate, kbps: await rateOf(candidate) });
    return tried[tried.length - 1].kbps;
  };

  if (key !== 'q') {
    const step = param.type === 'integer' ? 1 : 0.1;
    await tryValue(
      clamp(Number((Math.round(kbps / step) * step).toFixed(1)), Math.max(step, param.min), param.max),
    );
  } else {
    // A coarser quantiser spends less.
    for (let [finest, coarsest] = [param.min, param.max]; finest <= coarsest;) {
      const q = (finest + coarsest) >> 1;
      if ((await tryValue(q)) > kbps) finest = q + 1;
      else coarsest = q - 1;
    }
  }
  return tried.reduce((best, each) =>
    Math.abs(each.kbps - kbps) < Math.abs(best.kbps - kbps) ? each : best,
  );
}
