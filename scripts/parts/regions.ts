import type { Benchmark } from '../bench/measure.ts';
import { benchRegions } from '../bench/regions.ts';
import { regionCoderResults, regionPredictionResults } from '../results/regions.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { regions: benchRegions };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'region-prediction': regionPredictionResults,
  'region-coder': regionCoderResults,
};
