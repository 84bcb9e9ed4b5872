import type { Command } from 'commander';
import { describeRange } from '../../core/method/params.ts';
import { listMethods } from '../../index.ts';
import { CATALOGUE, type LabMethod } from '../../lab/catalogue.ts';
import { printResult } from '../terminal.ts';

export function addMethods(program: Command): void {
  program
    .command('methods')
    .description('list the methods with their settings and presets')
    .option('--json', 'print JSON')
    .action((options: { json?: boolean }) => {
      printResult(options.json, listMethods(), CATALOGUE.map(describeMethod).join('\n\n'));
    });
}

function describeMethod({ id, kind, summary, params, presets }: LabMethod): string {
  const settings = Object.entries(params).map(
    ([key, param]) => `  ${`${key}=${param.default}`.padEnd(24)} ${describeRange(param)}`,
  );
  return [
    `${id} (${kind}): ${summary}`,
    `  presets: ${Object.keys(presets).join(', ') || 'none'}`,
    ...settings,
  ].join('\n');
}
