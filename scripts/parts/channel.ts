import { benchChannel } from '../bench/channel.ts';
import type { Benchmark } from '../bench/measure.ts';
import { channelResults } from '../results/channel.ts';

export const BENCH_GROUPS: Readonly<Record<string, Benchmark>> = { channel: benchChannel };

export const RESULT_PARTS: Readonly<Record<string, () => Promise<string>>> = channelResults;
