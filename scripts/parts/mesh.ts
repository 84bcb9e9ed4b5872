import type { Benchmark } from '../bench/measure.ts';
import { benchMesh } from '../bench/mesh.ts';
import { meshLevelResults, meshPredictionResults } from '../results/mesh.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { mesh: benchMesh };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'mesh-levels': meshLevelResults,
  'mesh-prediction': meshPredictionResults,
};
