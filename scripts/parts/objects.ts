import type { Benchmark } from '../bench/measure.ts';
import { benchObjects } from '../bench/objects.ts';
import { objectsAgainstFfmpeg, objectsLayering, objectsRate, objectsTools } from '../results/objects.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { objects: benchObjects };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'objects-ffmpeg': objectsAgainstFfmpeg,
  'objects-tools': objectsTools,
  'objects-rate': objectsRate,
  'objects-layering': objectsLayering,
};
