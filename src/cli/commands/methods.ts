import type { Command } from 'commander';
import { describeRange } from '../../core/method/params.ts';
import { CATALOGUE, type LabMethod } from '../../lab/catalogue.ts';
import { printResult } from '../terminal.ts';

export function addMethods(program: Command): void {
  program
    .command('methods')
    .description('list the methods with their settings and presets')
    .option('--json', 'print JSON')
    .action((options: { json?: boolean }) => {
      const listed = CATALOGUE.map(({ id, kind, title, summary, citation, params, presets }) => ({
        id,
        kind,
        title,
        summary,
        citation,
        params,
        presets,
      }));
      printResult(options.json, listed, CATALOGUE.map(describeMethod).join('\n\n'));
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
