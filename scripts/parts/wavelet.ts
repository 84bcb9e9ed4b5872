import type { Benchmark } from '../bench/measure.ts';
import { benchWavelet } from '../bench/wavelet.ts';
import { objectResults, scalableResults, textureResults } from '../results/wavelet.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { wavelet: benchWavelet };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'wavelet-texture': textureResults,
  'mesh-wavelet': scalableResults,
  'mesh-wavelet-objects': objectResults,
};
