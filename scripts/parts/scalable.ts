import type { Benchmark } from '../bench/measure.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = {};

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {};
