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

export const SIGNIFICANCE_PRIORS = Array.from({ length: 150 }, (_, i) =>
  i % 50 < 10 ? 5 + 8 * (i % 5) : 40,
);
export const SIGN_PRIORS = Array.from({ length: 20 }, () => 50);
export const REFINEMENT_PRIORS = [30, 35, 40, 47];
