/** A compressed video gives each frame a time. The lab uses every frame once, at one rate. */
import { framesPerSecond, frameRateOf, type FrameRate } from '../core/picture/clip.ts';
import { ASSUMED_RATE_NOTE, DEFAULT_FRAME_RATE } from './footage.ts';

/** How far a frame can be stored ahead of its turn. So many times at the end of a partial list may have gaps. */
export const REORDERING = 16;

/** WebM and MKV round times to this, in seconds. */
const TIME_PRECISION = 0.001;
/** A gap that differs from the mean by more than this share makes the rate variable. */
const UNEVEN = 0.2;

/** The mean rate of frames at these times, which are in seconds and in order. */
export function rateOfTimes(times: readonly number[]): { frameRate: FrameRate; notes: string[] } {
  const duration = times[times.length - 1] - times[0];
  if (!(duration > 0)) return { frameRate: DEFAULT_FRAME_RATE, notes: [ASSUMED_RATE_NOTE] };
  const gaps = times.length - 1;
  const mean = gaps / duration;
  const errorOf = (rate: FrameRate): number => Math.abs(gaps / framesPerSecond(rate) - duration);
  const whole = Math.max(1, Math.round(mean));
  const usualRates = [frameRateOf(whole, 1), frameRateOf(1000 * whole, 1001)].sort(
    (a, b) => errorOf(a) - errorOf(b),
  );
  const frameRate =
    errorOf(usualRates[0]) <= TIME_PRECISION
      ? usualRates[0]
      : frameRateOf(Math.max(1, Math.round(1000 * mean)), 1000);

  const isVariable = times.some(
    (time, i) => i > 0 && Math.abs(time - times[i - 1] - 1 / mean) > UNEVEN / mean + TIME_PRECISION,
  );
  const note = `The frame rate varies. Every frame is used once, at the mean rate of ${mean.toFixed(2)} frames/s.`;
  return { frameRate, notes: isVariable ? [note] : [] };
}
