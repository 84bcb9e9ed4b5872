import type { Benchmark } from '../bench/measure.ts';
import { benchMpeg } from '../bench/mpeg.ts';
import {
  mpegAgreementResults,
  mpegDecisionResults,
  mpegEncoderResults,
  mpegRateResults,
  multiplexResults,
} from '../results/mpeg.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { mpeg: benchMpeg };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = {
  'mpeg-agreement': mpegAgreementResults,
  'mpeg-encoder': mpegEncoderResults,
  'mpeg-rate': mpegRateResults,
  'mpeg-decisions': mpegDecisionResults,
  multiplex: multiplexResults,
};
