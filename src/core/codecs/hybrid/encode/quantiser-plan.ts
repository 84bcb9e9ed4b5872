/** The quantiser and the λ that each macroblock of a picture should have. */
import { clamp } from '../../../picture/geometry.ts';
import { MAX_QUANTISER } from '../macroblocks.ts';

export interface QuantiserPlan {
  /** From a look ahead: how many times each macroblock's error will be seen. */
  readonly importance?: Float32Array;
  /** The squared error that one bit is worth. */
  readonly lambdas: Float32Array;
  /** They need not be whole, nor within what the syntax can send. */
  readonly quantisers: Float32Array;
}

/** λ = 0.85·q² (Sullivan and Wiegand, 1998). */
const LAMBDA_PER_SQUARED_QUANTISER = 0.85;

/** With a look ahead, λ is a little lower for the same quantiser, since later frames also gain from each bit. */
const LAMBDA_WITH_LOOK_AHEAD = 0.7;

/** A macroblock that is seen so many times gets the nominal quantiser. */
const USUAL_IMPORTANCE = 4;

/** What a change of quantiser costs, in the units of `mismatch`. */
const CHANGE_COST = 0.2;
const LARGEST_CHANGE = 2;

export function sendable(quantiser: number): number {
  return clamp(Math.round(quantiser), 1, MAX_QUANTISER);
}

export function planQuantisers(count: number, nominal: number, importance?: Float32Array): QuantiserPlan {
  if (!importance) {
    const lambda = LAMBDA_PER_SQUARED_QUANTISER * nominal * nominal;
    return {
      lambdas: new Float32Array(count).fill(lambda),
      quantisers: new Float32Array(count).fill(nominal),
    };
  }
  // An error that is seen n times weighs n times as much, and error grows as the square of the quantiser.
  const ideal = importance.map((times) => nominal * Math.sqrt(USUAL_IMPORTANCE / times));
  const lambdas = ideal.map((quantiser) => LAMBDA_WITH_LOOK_AHEAD * quantiser * quantiser);
  return { importance, lambdas, quantisers: steadyPath(ideal) };
}

function mismatch(quantiser: number, ideal: number): number {
  return quantiser / ideal + ideal / quantiser - 2;
}

/** Changes cost bits and must be small, so this finds the cheapest path near the ideal quantisers, as Viterbi's algorithm does. */
function steadyPath(ideal: Float32Array): Float32Array {
  const coarsest = sendable(Math.max(...ideal));
  const states = coarsest + 1;
  const predecessors = new Uint8Array(states * ideal.length);
  let costs = new Float64Array(states).fill(Infinity, 0, 1);
  let nextCosts = costs.slice();
  for (let index = 0; index < ideal.length; index++) {
    for (let quantiser = 1; quantiser < states; quantiser++) {
      let best = quantiser;
      let lowest = costs[quantiser];
      const highest = Math.min(coarsest, quantiser + LARGEST_CHANGE);
      for (let before = Math.max(1, quantiser - LARGEST_CHANGE); before <= highest; before++) {
        if (costs[before] + CHANGE_COST >= lowest) continue;
        best = before;
        lowest = costs[before] + CHANGE_COST;
      }
      nextCosts[quantiser] = lowest + mismatch(quantiser, ideal[index]);
      predecessors[states * index + quantiser] = best;
    }
    const spent = costs;
    costs = nextCosts;
    nextCosts = spent;
  }
  const path = new Float32Array(ideal.length);
  for (let index = ideal.length - 1, quantiser = costs.indexOf(Math.min(...costs)); index >= 0; index--) {
    path[index] = quantiser;
    quantiser = predecessors[states * index + quantiser];
  }
  return path;
}
