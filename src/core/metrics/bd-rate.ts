/** Bjøntegaard's comparison of two rate-distortion curves (VCEG-M33). */

export interface RatePoint {
  /** In any unit, the same for both curves. */
  readonly rate: number;
  readonly psnr: number;
}

type Sample = readonly [x: number, y: number];

/** The polynomial through all samples, at x. */
function interpolate(samples: readonly Sample[], x: number): number {
  return samples.reduce(
    (sum, [xi, yi], i) =>
      sum + samples.reduce((term, [xj], j) => (i === j ? term : (term * (x - xj)) / (xi - xj)), yi),
    0,
  );
}

/** The mean of b − a where both are known. Simpson's rule is exact for the cubics through four samples. */
function meanGap(a: readonly Sample[], b: readonly Sample[]): number {
  const low = Math.max(...[a, b].map((samples) => Math.min(...samples.map(([x]) => x))));
  const high = Math.min(...[a, b].map((samples) => Math.max(...samples.map(([x]) => x))));
  const gap = (x: number): number => interpolate(b, x) - interpolate(a, x);
  return low < high ? (gap(low) + 4 * gap((low + high) / 2) + gap(high)) / 6 : NaN;
}

/** The mean change of rate at equal PSNR, in per cent, for curves of up to four points. NaN if they do not overlap. */
export function bdRate(anchor: readonly RatePoint[], tested: readonly RatePoint[]): number {
  const [a, b] = [anchor, tested].map((curve) =>
    curve.map(({ rate, psnr }): Sample => [psnr, Math.log(rate)]),
  );
  return 100 * Math.expm1(meanGap(a, b));
}

/** The mean change of PSNR at equal rate, in decibels. */
export function bdPsnr(anchor: readonly RatePoint[], tested: readonly RatePoint[]): number {
  const [a, b] = [anchor, tested].map((curve) =>
    curve.map(({ rate, psnr }): Sample => [Math.log(rate), psnr]),
  );
  return meanGap(a, b);
}
