/** `--preset` and `--set`. */
import type { Command } from 'commander';
import { InputError } from '../core/input-error.ts';
import { resolveParams, type AnyMethod } from '../core/method/method.ts';
import { isRelevant, type Params } from '../core/method/params.ts';
import { warnLater } from './terminal.ts';

export interface SettingsOptions {
  readonly preset?: string;
  readonly set?: readonly string[];
}

export function withSettingsOptions(command: Command): Command {
  return command
    .option('--preset <name>', 'start from a preset of the method')
    .option(
      '--set <key=value>',
      'change a setting; may be repeated',
      (pair: string, before: string[] = []) => [...before, pair],
    );
}

export function paramsFrom(method: AnyMethod, { preset, set = [] }: SettingsOptions): Params {
  const pairs = set.map((pair): [string, string] => {
    const split = pair.indexOf('=');
    if (split < 1) throw new InputError(`--set takes key=value, not "${pair}"`);
    return [pair.slice(0, split).trim(), pair.slice(split + 1)];
  });
  const params = resolveParams(method, preset, Object.fromEntries(pairs));
  for (const [key] of pairs) {
    if (isRelevant(method.params[key], params)) continue;
    const needs = Object.entries(method.params[key].when ?? {}).map(
      ([other, values]) => `${other} is ${values.join(' or ')}`,
    );
    warnLater(`${key} has no effect unless ${needs.join(' and ')}`);
  }
  return params;
}
