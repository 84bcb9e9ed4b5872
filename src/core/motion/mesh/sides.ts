/** A frame is predicted from the one before it, the one after it, or the mean of both (Hu, section 7.2.2.1). */
import type { Mask } from '../../picture/mask.ts';
import type { Raster } from '../../picture/raster.ts';
import type { Bargain } from './hexagonal.ts';
import { targetOf, type MeshMatcher, type Target } from './matcher.ts';
import { decisionModel, type Decide } from './vector-coding.ts';

export type Side = 'left' | 'right';

/** Luma. Only the pixels of the mask are matched, so the references should be padded around the object. */
export interface MotionFrames {
  readonly current: Raster;
  readonly mask: Mask;
  readonly left: Raster;
  readonly right?: Raster;
}

export interface SearchSettings extends Bargain {
  /** The longest motion to look for, in pixels. */
  readonly range: number;
}

const LOWEST_KNEE = 6;

/** Errors below about a quantiser's step stay in the picture, and count by their square. Larger ones are coded, and count by their size. */
export function targetFor(
  { current, mask }: Pick<MotionFrames, 'current' | 'mask'>,
  { lambda }: Bargain,
): Target {
  return targetOf(current, mask, Math.max(LOWEST_KNEE, lambda));
}

export function referencesOf({ left, right }: MotionFrames): Raster[] {
  return right ? [left, right] : [left];
}

export function codeSides(decide: Decide, hasRight: boolean, sides: readonly Side[]): Side[] {
  if (!hasRight) return ['left'];
  if (!decide(sides.length === 1, decisionModel(0.1))) return ['left', 'right'];
  return [decide(sides[0] === 'right') ? 'right' : 'left'];
}

/** The index of the matcher that does better alone than with the other, if one does. `prices` are λ times the bits of each one's vectors. */
export function loneWinner(matchers: readonly MeshMatcher[], prices: readonly number[]): number | undefined {
  if (matchers.length < 2) return undefined;
  const costOf = (matcher: MeshMatcher, partner?: MeshMatcher): number => {
    matcher.aim(partner);
    return matcher.slopes(matcher.everywhere).cost;
  };
  const [left, right] = matchers.map((matcher, side) => costOf(matcher) + prices[side]);
  const both = costOf(matchers[0], matchers[1]) + prices[0] + prices[1];
  return both <= Math.min(left, right) ? undefined : Number(right < left);
}
