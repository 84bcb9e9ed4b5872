/** MPEG-1 has eight frame rates. MPEG-2 can multiply them by a small fraction. */
import { frameRateOf, framesPerSecond, type FrameRate } from '../../../picture/clip.ts';
import { FRAME_RATES } from './header-elements.ts';

export interface FrameRateCode {
  readonly code: number;
  readonly factor: number;
  readonly divisor: number;
  readonly rate: FrameRate;
}

/** The simplest wins a tie. */
export function nearestFrameRate(wanted: FrameRate, version: 1 | 2): FrameRateCode {
  const [factors, divisors] = version === 1 ? [1, 1] : [4, 32];
  const choices = Array.from({ length: factors * divisors }).flatMap((_, at) => {
    const [factor, divisor] = [1 + Math.floor(at / divisors), 1 + (at % divisors)];
    return FRAME_RATES.map(({ numerator, denominator }, index) => ({
      code: index + 1,
      factor,
      divisor,
      rate: frameRateOf(numerator * factor, denominator * divisor),
    }));
  });
  const gap = ({ rate }: FrameRateCode): number => Math.abs(framesPerSecond(rate) - framesPerSecond(wanted));
  return choices.reduce((nearest, other) => (gap(other) < gap(nearest) ? other : nearest));
}
