import type { Benchmark } from '../bench/measure.ts';
import { benchTranscode } from '../bench/transcode.ts';
import { downconvertResults, transcodeResults } from '../results/transcode.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { transcode: benchTranscode };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  transcode: transcodeResults,
  downconvert: downconvertResults,
};
