import type { Benchmark } from '../bench/measure.ts';
import { tunedCutResults, tunedResults, tunedSwitchResults } from '../results/simoc-tuned.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = {};

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'simoc-tuned': tunedResults,
  'simoc-switches': tunedSwitchResults,
  'simoc-cuts': tunedCutResults,
};
