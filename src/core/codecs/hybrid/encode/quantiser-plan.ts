/** The quantiser and the λ that each macroblock of a picture should have. */
import { clamp } from '../../../picture/geometry.ts';
import { MAX_QUANTISER } from '../macroblocks.ts';

/** λ = 0.85·q² (Sullivan and Wiegand, 1998). */
const LAMBDA_PER_SQUARED_QUANTISER = 0.85;

export interface QuantiserPlan {
  /** From a look ahead: how many times each macroblock's error will be seen. */
  readonly importance?: Float32Array;
  readonly lambdas: Float32Array;
  /** They need not be whole, nor within what the syntax can send. */
  readonly quantisers: Float32Array;
}

export function sendable(quantiser: number): number {
  return clamp(Math.round(quantiser), 1, MAX_QUANTISER);
}

export function planQuantisers(count: number, nominal: number, importance?: Float32Array): QuantiserPlan {
  const ideal =
    importance?.map((times) => (2 * nominal) / Math.sqrt(times)) ?? new Float32Array(count).fill(nominal);
  const lambdas = ideal.map((quantiser) => LAMBDA_PER_SQUARED_QUANTISER * quantiser * quantiser);
  const mean = ideal.reduce((sum, quantiser) => sum + quantiser) / count;
  return { importance, lambdas, quantisers: ideal.fill(mean) };
}
