/** What the two ways of choosing a macroblock's mode have in common. */
import type { Vector } from '../vector.ts';

/** One mode that was tried, for a trace. */
export interface Trial {
  readonly mode: number;
  readonly vector: Vector;
  readonly error: number;
  /** What is added to the error: λ times the bits, or a fixed bias. */
  readonly penalty: number;
  readonly bits?: number;
}

export interface ModeDecision {
  /** Gives a macroblock its mode and vectors. Its quantiser is already set. */
  decide(index: number, lambda: number, trials?: Trial[]): void;
}
