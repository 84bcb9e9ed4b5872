// Feeds damaged input to every reader and decoder: `npm run fuzz -- [--cases N] [--seed N] [TARGET...]`.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { describeBytes } from '../../src/media/limits.ts';
import { milliseconds } from '../bench/measure.ts';
import { formatMarkdown, markdownTable } from '../markdown.ts';
import { inputsOf, TARGETS } from './cases.ts';
import type { CaseReport } from './child.ts';

/** A case that takes longer has hung. The first also waits for the examples to be made. */
const PATIENCE_MS = 30_000;
const MEMORY_BYTES = 1e9;
const FAILURES_FOLDER = 'test-results/fuzz';

const { values, positionals } = parseArgs({
  options: { cases: { type: 'string', default: '10000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});

/** Fewer reports than cases mean that the next one hung or crashed, or that the last took too much memory. */
async function run(name: string): Promise<CaseReport[]> {
  const words = [fileURLToPath(new URL('child.ts', import.meta.url)), name, values.seed, values.cases];
  const child = spawn(process.execPath, [...process.execArgv, ...words], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
  const reports: CaseReport[] = [];
  for await (const line of createInterface(child.stdout)) {
    const report = JSON.parse(line) as CaseReport;
    const isRunaway = report.peakBytes > MEMORY_BYTES;
    reports.push(isRunaway ? { ...report, outcome: 'failed' } : report);
    if (isRunaway) break;
    watchdog.refresh();
  }
  clearTimeout(watchdog);
  child.kill('SIGKILL');
  return reports;
}

async function keepFailures(name: string, indices: readonly number[]): Promise<void> {
  const inputOf = await inputsOf(TARGETS[name], Number(values.seed));
  mkdirSync(FAILURES_FOLDER, { recursive: true });
  for (const index of indices) writeFileSync(`${FAILURES_FOLDER}/${name}-${index}`, inputOf(index));
  console.error(`${name} failed; the inputs are in ${FAILURES_FOLDER}`);
  process.exitCode = 1;
}

const rows = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  if (!Object.hasOwn(TARGETS, name)) throw new Error(`Choose from ${Object.keys(TARGETS).join(', ')}`);
  console.error(`Fuzzing ${name}`);
  const reports = await run(name);
  const count = (outcome: string): string =>
    String(reports.filter((report) => report.outcome === outcome).length);
  const most = (key: 'milliseconds' | 'peakBytes'): number =>
    reports.reduce((top, report) => Math.max(top, report[key]), 0);
  const failures = reports.flatMap(({ outcome }, index) => (outcome === 'failed' ? index : []));
  if (reports.length < Number(values.cases) && most('peakBytes') <= MEMORY_BYTES)
    failures.push(reports.length);
  if (failures.length > 0) await keepFailures(name, failures);
  rows.push([
    name,
    count('read'),
    count('refused'),
    String(failures.length),
    milliseconds(most('milliseconds')),
    describeBytes(most('peakBytes')),
  ]);
}
console.log(
  await formatMarkdown(
    markdownTable(['Target', 'Read', 'Refused', 'Failed', 'Slowest', 'Peak memory'], rows),
  ),
);
