/** Bjøntegaard's deltas: the mean gap between two rate-distortion curves, where they overlap. */
import type { Point } from '../picture/geometry.ts';
import { integratePchip } from './pchip.ts';

export interface RatePoint {
  readonly rate: number;
  /** Usually PSNR. */
  readonly quality: number;
}

export interface Deltas {
  /** In per cent, at equal quality. Negative means that the tested curve needs fewer bits than the anchor. */
  readonly rate?: number;
  /** At equal rate. Positive means that the tested curve is better. */
  readonly quality?: number;
  /** Why a delta is missing, or should not be trusted. */
  readonly warnings: readonly string[];
}

/** Curves that share less than this part of their joint span are said to barely overlap. */
const LEAST_OVERLAP = 0.5;

/** By rising rate, without the points that a cheaper one matches or beats. */
function risingPart(points: readonly RatePoint[]): RatePoint[] {
  const kept: RatePoint[] = [];
  for (const point of points.toSorted((a, b) => a.rate - b.rate || b.quality - a.quality)) {
    const isUsable = point.rate > 0 && Number.isFinite(point.rate + point.quality);
    if (isUsable && point.quality > (kept.at(-1)?.quality ?? -Infinity)) kept.push(point);
  }
  return kept;
}

function meanGap(anchor: readonly Point[], tested: readonly Point[]): { gap?: number; overlap: number } {
  const starts = [anchor, tested].map((curve) => curve[0].x);
  const ends = [anchor, tested].map((curve) => curve[curve.length - 1].x);
  const [from, to] = [Math.max(...starts), Math.min(...ends)];
  if (to <= from) return { overlap: 0 };
  const gap = (integratePchip(tested, from, to) - integratePchip(anchor, from, to)) / (to - from);
  return { gap, overlap: (to - from) / (Math.max(...ends) - Math.min(...starts)) };
}

export function bjontegaardDeltas(
  anchorPoints: readonly RatePoint[],
  testedPoints: readonly RatePoint[],
): Deltas {
  const [anchor, tested] = [anchorPoints, testedPoints].map(risingPart);
  if (anchor.length < 2 || tested.length < 2)
    return { warnings: ['A curve needs two points that rise with the rate.'] };
  const warnings: string[] = [];
  const dropped = anchorPoints.length + testedPoints.length - anchor.length - tested.length;
  if (dropped > 0) warnings.push(`A curve does not rise everywhere; ${dropped} of the points were left out.`);

  const byQuality = ({ rate, quality }: RatePoint): Point => ({ x: quality, y: Math.log10(rate) });
  const byRate = ({ rate, quality }: RatePoint): Point => ({ x: Math.log10(rate), y: quality });
  const rates = meanGap(anchor.map(byQuality), tested.map(byQuality));
  const qualities = meanGap(anchor.map(byRate), tested.map(byRate));
  for (const [name, { overlap }] of Object.entries({ quality: rates, rate: qualities })) {
    if (overlap === 0) warnings.push(`The curves do not overlap in ${name}.`);
    else if (overlap < LEAST_OVERLAP)
      warnings.push(`The curves barely overlap in ${name}: ${Math.round(100 * overlap)}% of their span.`);
  }
  return {
    rate: rates.gap === undefined ? undefined : 100 * (10 ** rates.gap - 1),
    quality: qualities.gap,
    warnings,
  };
}
