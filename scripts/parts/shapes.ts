import type { Benchmark } from '../bench/measure.ts';
import { losslessShapeResults, lossyShapeResults, partitionResults } from '../results/shapes.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = {};

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'shapes-lossless': losslessShapeResults,
  'shapes-lossy': lossyShapeResults,
  'shapes-partitions': partitionResults,
};
