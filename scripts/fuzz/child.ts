// Runs the cases of one target for `index.ts`, which watches for a hang or a crash. Each case ends with a line.
import { inspect } from 'node:util';
import { inputsOf, outcomeOf, TARGETS } from './cases.ts';

export interface CaseReport {
  readonly outcome: 'read' | 'refused' | 'failed';
  readonly milliseconds: number;
  readonly peakBytes: number;
}

const [name, seed, cases] = process.argv.slice(2);
const inputOf = await inputsOf(TARGETS[name], Number(seed));
for (let index = 0; index < Number(cases); index++) {
  const start = performance.now();
  const outcome = await outcomeOf(TARGETS[name], inputOf(index)).catch((error: unknown) => {
    console.error(`${name}, case ${index}: ${inspect(error)}`);
    return 'failed' as const;
  });
  const report: CaseReport = {
    outcome,
    milliseconds: performance.now() - start,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
  };
  await new Promise((written) => process.stdout.write(`${JSON.stringify(report)}\n`, written));
}
