/** How the coefficients of one kind of block are quantised and sent. */
import { ZIGZAG } from '../../../transform/scan.ts';
import type { RunLevelCode } from '../syntax/run-level.ts';

export interface BlockKind {
  readonly scan: Uint8Array;
  /** Where the run-level code starts in the scan: 1 if the DC level is sent apart. */
  readonly first: 0 | 1;
  readonly code: RunLevelCode;
  readonly maxLevel: number;
  /** Whether a level stands for a plain multiple of the step, and not for the middle of the step above that. */
  readonly isUniform: boolean;
  /** In quantisers: what the test models add to a magnitude before they divide it by the step. */
  readonly rounding: number;
}

/** The largest level that an escape code of eight bits carries. */
export const MAX_PLAIN_LEVEL = 127;

/** The dead zone of a prediction error is widened, since its small coefficients are mostly noise. */
export function interKind(code: RunLevelCode, maxLevel: number): BlockKind {
  return { scan: ZIGZAG, first: 0, code, maxLevel, isUniform: false, rounding: -0.5 };
}

export function intraKind(code: RunLevelCode, maxLevel: number): BlockKind {
  return { scan: ZIGZAG, first: 1, code, maxLevel, isUniform: false, rounding: 0 };
}

/**
 * A level L stands for ±(2q·|L| + this) (H.261, 4.2.4; H.263, 6.2.1). The result is always odd, which keeps
 * inverse transforms that round differently from drifting apart.
 */
export function reconstructionOffset(kind: BlockKind, quantiser: number): number {
  return kind.isUniform ? 0 : (quantiser - 1) | 1;
}
