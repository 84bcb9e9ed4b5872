/** The rate control of MPEG-2's Test Model 5 (textbook, 16.4), as plain arithmetic. `activity.ts` has its third step. */
import type { PictureType } from '../headers.ts';
import type { Counts } from './plan.ts';

export type ByType = Readonly<Record<PictureType, number>>;

export interface Tm5State {
  /** X: the bits of the last picture of each type, times its mean quantiser. */
  readonly complexities: ByType;
  /** The fullness d of each type's virtual buffer, as the quantiser 31·d/r that it stands for. */
  readonly quantisers: ByType;
  /** R: the bits that are left for the group. */
  readonly remaining: number;
  /** Of the last picture. */
  readonly meanActivity: number;
}

/** `ratios` are K: how much coarser than a P picture each type is to be. */
export function startTm5(bitRate: number, ratios: ByType): Tm5State {
  return {
    complexities: { I: (160 * bitRate) / 115, P: (60 * bitRate) / 115, B: (42 * bitRate) / 115 },
    quantisers: { I: 10 * ratios.I, P: 10 * ratios.P, B: 10 * ratios.B },
    remaining: 0,
    meanActivity: 400,
  };
}

/** Step 1, Equation 16.8: what is left is shared among the pictures that are left, in proportion to X/K. */
export function targetBits(
  { complexities, remaining }: Tm5State,
  ratios: ByType,
  type: PictureType,
  left: Counts,
  bitsPerFrame: number,
): number {
  const claim = (of: PictureType): number => complexities[of] / ratios[of];
  const claims = left.I * claim('I') + left.P * claim('P') + left.B * claim('B');
  return Math.max((remaining * claim(type)) / claims, bitsPerFrame / 8);
}

/** r: so many bits too many take the quantiser through its whole range. */
export function reaction(bitsPerFrame: number): number {
  return 2 * bitsPerFrame;
}

/** Step 2, Equations 16.9 to 16.12: the quantiser follows the bits that have been spent beyond the target's share so far. */
export function referenceQuantiser(start: number, excessBits: number, bitsPerFrame: number): number {
  return start + (31 * excessBits) / reaction(bitsPerFrame);
}
