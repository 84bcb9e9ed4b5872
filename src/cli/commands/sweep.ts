import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { InputError, withContext } from '../../core/input-error.ts';
import { parseWholeNumber } from '../../media/notation.ts';

export function addSweep(program: Command): void {
  program
    .command('sweep <EXPERIMENT.json>')
    .description('measure every point of an experiment; an interrupted sweep resumes')
    .requiredOption('-o, --output <OUT.csv>', 'the table to write')
    .option('--jobs <N>', 'worker threads; by default one for each core')
    .option('--shard <I/N>', 'only every Nth point, from the Ith; I counts from 1, and 0 stands for N')
    .action(async (path: string, options: { output: string; jobs?: string; shard?: string }) => {
      const jobs = withContext('--jobs', () =>
        parseWholeNumber(options.jobs ?? String(availableParallelism())),
      );
      if (jobs < 1) throw new InputError('--jobs must be at least 1');
      const [index, count] =
        /^(\d+)\/(\d+)$/
          .exec(options.shard ?? '1/1')
          ?.slice(1)
          .map(Number) ?? [];
      if (!(count >= 1 && index <= count))
        throw new InputError(`--shard takes I/N with I at most N, as in 2/8, not "${options.shard}"`);
      const { sweep } = await import('../sweep/sweep.ts');
      await sweep(path, options.output, jobs, (point) => (point + 1) % count === index % count);
    });
}
