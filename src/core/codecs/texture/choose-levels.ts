/** Quantisation that weighs each level's error against its bits under the models as they stand. */
import { chanceOfOne, priceOfBit } from '../../entropy/binary.ts';
import { priceOf } from '../../entropy/two-way.ts';
import { BLOCK_AREA } from '../../transform/dct.ts';
import { anyContext, Neighbourhood, notZeroContext, type LevelModels } from './contexts.ts';
import { codeLast, codeSize } from './levels.ts';

/** Below this part of a step, a coefficient is never worth being the last. */
const LEAST_LAST = 0.6;

const neighbourhood = new Neighbourhood();
/** For each place in the scan, what its level adds to the cost of a block without any: as it comes, and as the last. */
const costs = new Float64Array(BLOCK_AREA);
const costsAsLast = new Float64Array(BLOCK_AREA);

function flagBits({ flags }: LevelModels, context: number, flag: number): number {
  return priceOfBit(chanceOfOne(flags, context), flag);
}

/**
 * Sets the `levels` at the places in `scan`, where a level stands for itself times `step`. It makes the squared error
 * plus `lambda` times the bits of `codeLevels` small, and gives that sum. Try step 2q with λ = 0.6q².
 */
export function chooseLevels(
  models: LevelModels,
  coefficients: Int16Array,
  levels: Int16Array,
  scan: Uint8Array,
  step: number,
  lambda: number,
  situation = 0,
): number {
  let energy = 0;
  let last = -1;
  for (let position = 0; position < scan.length; position++) {
    const coefficient = coefficients[scan[position]];
    levels[scan[position]] = 0;
    energy += coefficient * coefficient;
    if (Math.abs(coefficient) >= LEAST_LAST * step) last = position;
  }
  if (scan.length === 0) return 0;
  const any = anyContext(scan.length, situation);
  let lowest = lambda * flagBits(models, any, 0);
  if (last < 0) return energy + lowest;

  neighbourhood.clear();
  for (let position = last; position >= 0; position--) {
    const at = scan[position];
    const crowd = neighbourhood.crowdAt(at);
    const wanted = Math.abs(coefficients[at]);
    const nearest = Math.floor(wanted / step + 0.5);
    let chosen = 0;
    costs[position] = lambda * flagBits(models, notZeroContext(at, crowd), 0);
    for (let magnitude = nearest; magnitude > 0 && magnitude >= nearest - 1; magnitude--) {
      const bits = 1 + priceOf((io) => codeSize(io, models, at, crowd, magnitude));
      const asLast = magnitude * step * (magnitude * step - 2 * wanted) + lambda * bits;
      const cost = asLast + lambda * flagBits(models, notZeroContext(at, crowd), 1);
      if (cost >= costs[position] && !(position === last && chosen === 0)) continue;
      costs[position] = cost;
      costsAsLast[position] = asLast;
      chosen = magnitude;
    }
    levels[at] = coefficients[at] < 0 ? -chosen : chosen;
    neighbourhood.note(at, chosen);
  }

  let end = 0;
  for (
    let position = 0, before = lambda * flagBits(models, any, 1);
    position <= last;
    before += costs[position++]
  ) {
    if (levels[scan[position]] === 0) continue;
    const bits = priceOf((io) => codeLast(io, models, position, scan.length));
    const cost = before + costsAsLast[position] + lambda * bits;
    if (cost >= lowest) continue;
    lowest = cost;
    end = position + 1;
  }
  for (let position = end; position <= last; position++) levels[scan[position]] = 0;
  return energy + lowest;
}
