/** Contexts that start from a guess. A video's streams are too short to learn all of theirs from nothing. */
import { chanceOfOne, createBitModels, learnBit, type BitModels } from '../../../entropy/binary.ts';
import type { TwoWay } from '../../../entropy/two-way.ts';

/** A prior counts for this many decisions. */
const PRIOR_WEIGHT = 24;

export class Contexts {
  private readonly models: BitModels;

  constructor(private readonly percents: readonly number[]) {
    this.models = createBitModels(percents.length);
  }

  code(io: TwoWay, context: number, bit: number): number {
    const coded = io.decide(
      chanceOfOne(this.models, context, this.percents[context] / 100, PRIOR_WEIGHT),
      bit,
    );
    learnBit(this.models, context, coded);
    return coded;
  }
}

// The tables give the chance of a 1 in per cent, as counted in cuts of Foreman and Carphone.

/**
 * Five rows each for single coefficients, for sets of 2×2 and for larger ones: a set that was waiting, one after a
 * significant sibling, and a first, second and third sibling. Across: five grades of neighbours, then again with a significant parent.
 */
// prettier-ignore
export const SIGNIFICANCE_PRIORS = [
  45, 19, 27, 42, 50, 45, 22, 29, 41, 49,
  45, 11, 23, 36, 46, 45, 15, 24, 35, 46,
  24, 32, 51, 58, 45, 27, 37, 51, 51, 45,
  29, 43, 59, 64, 45, 35, 46, 49, 62, 45,
  45, 59, 75, 76, 45, 48, 58, 66, 68, 45,
  45, 18, 27, 50, 68, 45, 45, 48, 60, 72,
  45, 10, 23, 44, 60, 45, 47, 48, 53, 63,
  23, 30, 54, 65, 45, 61, 49, 66, 67, 45,
  29, 41, 58, 68, 45, 56, 65, 70, 76, 45,
  44, 56, 75, 82, 45, 83, 80, 74, 80, 45,
  10, 22, 32, 51, 70, 70, 69, 70, 68, 79,
  45, 13, 25, 45, 63, 45, 64, 57, 66, 77,
  34, 31, 53, 62, 45, 81, 60, 78, 70, 45,
  37, 47, 61, 74, 45, 77, 79, 80, 65, 45,
  46, 50, 70, 77, 45, 79, 77, 88, 76, 45,
];

/** A row each for LL, HL, LH and HH. Across: |3h + v|. */
// prettier-ignore
export const SIGN_PRIORS = [
  51, 18, 54, 26, 18,
  51, 38, 72, 69, 63,
  53, 64, 29, 33, 50,
  50, 59, 50, 60, 63,
];

export const REFINEMENT_PRIORS = [19, 32, 48, 37];
