/**
 * H.261 and H.263 send no frame rate. Each picture carries the time at which it was taken, in ticks of a clock.
 * A tick is given here in 1/1,800,000 s, the unit of H.263's custom clocks (5.1.7).
 */
import { frameRateOf, type ClipFormat, type FrameRate } from '../../picture/clip.ts';
import { clamp } from '../../picture/geometry.ts';

export const UNITS_PER_SECOND = 1_800_000;

/** 1001/30000 s. */
export const STANDARD_TICK = 60_060;

export interface Clock {
  readonly tick: number;
  /** Times are sent modulo this. */
  readonly period: number;
}

export function ticksPerFrame({ numerator, denominator }: FrameRate, tick: number): number {
  return (UNITS_PER_SECOND * denominator) / (numerator * tick);
}

/** The time of each frame of a clip. Frames lie at least one tick and less than one period apart. */
export function timesOf({ frameRate, frameCount }: ClipFormat, { tick, period }: Clock): number[] {
  const step = clamp(ticksPerFrame(frameRate, tick), 1, period - 1);
  return Array.from({ length: frameCount }, (_, index) => Math.round(index * step));
}

export function ticksBetween(earlier: number, later: number, { period }: Clock): number {
  return (((later - earlier) % period) + period) % period;
}

/** The frame rate at which frames with these times are shown: a round one if it fits them all, or else the usual step's. */
export function frameRateOfTimes(times: readonly number[], clock: Clock): FrameRate {
  const steps = times.slice(1).map((time, before) => ticksBetween(times[before], time, clock) || 1);
  const usualStep = steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 1;
  const usualRate = frameRateOf(UNITS_PER_SECOND, clock.tick * usualStep);
  if (steps.every((step) => step === usualStep)) return usualRate;

  const mean = (UNITS_PER_SECOND * steps.length) / (clock.tick * steps.reduce((sum, step) => sum + step));
  const roundRates = [1, 2, 3].map((parts) => frameRateOf(Math.max(1, Math.round(mean * parts)), parts));
  const fits = (rate: FrameRate): boolean => {
    let elapsed = 0;
    return steps.every(
      (step, i) => Math.abs((elapsed += step) - (i + 1) * ticksPerFrame(rate, clock.tick)) < 1,
    );
  };
  return [...roundRates, frameRateOf(1000 * Math.max(1, Math.round(mean)), 1001)].find(fits) ?? usualRate;
}
