/** The encoder's choice of a quadtree: the sizes, modes and levels with the lowest error + λ·bits. */
import { sampleAt, type Plane } from '../../../../picture/picture.ts';
import { chooseLevels, hasAny } from '../choose-levels.ts';
import { Pricer } from '../odds.ts';
import { DIRECTIONS, SMOOTH, type Square } from './prediction.ts';
import { applyTransform, LARGEST_SIDE, SMALLEST_SIDE, transformOfSide } from './transform.ts';
import type { Leaf, TreePlane } from './tree.ts';

interface Plan {
  readonly leaves: Leaf[];
  readonly cost: number;
}

/** Four quarters and their error hardly ever cost less than this. */
const LEAST_SPLIT_BITS = 24;

const pricer = new Pricer();
const [wanted, predicted, levels] = [0, 1, 2].map(() => new Int16Array(LARGEST_SIDE * LARGEST_SIDE));
const residual = new Float32Array(LARGEST_SIDE * LARGEST_SIDE);

/** Leaves the plan painted, since the next square is predicted from it. */
export function planTree(plane: TreePlane, source: Plane, square: Square, levelsByCost: boolean): Plan {
  const { lambda } = plane.quantiser;
  const priceOfSplit = (splits: boolean): number => {
    if (plane.fits(square)) plane.codeSplit(pricer, square, splits);
    return lambda * pricer.take();
  };
  const whole = plane.fits(square)
    ? planLeaf(plane, source, square, levelsByCost)
    : { leaves: [], cost: Infinity };
  const wholeCost = whole.cost + priceOfSplit(false);
  if (square.side > SMALLEST_SIDE && wholeCost > lambda * LEAST_SPLIT_BITS) {
    const leaves: Leaf[] = [];
    let cost = priceOfSplit(true);
    for (const quarter of plane.quartersOf(square)) {
      if (cost >= wholeCost) break;
      const plan = planTree(plane, source, quarter, levelsByCost);
      leaves.push(...plan.leaves);
      cost += plan.cost;
    }
    if (cost < wholeCost) return { leaves, cost };
  }
  plane.paint(whole.leaves[0]);
  return { leaves: whole.leaves, cost: wholeCost };
}

function planLeaf(plane: TreePlane, source: Plane, square: Square, levelsByCost: boolean): Plan {
  const { x, y, side } = square;
  const { predictor, quantiser } = plane;
  const area = side * side;
  const likely = plane.likelyModes(square);
  const bitsOf = (mode: number): number => {
    plane.codeMode(pricer, square, mode, likely);
    return pricer.take();
  };
  const guessCost = (mode: number): number => {
    predictor.predict(mode, predicted);
    return absoluteError(area) + Math.sqrt(quantiser.lambda) * bitsOf(mode);
  };
  for (let row = 0, i = 0; row < side; row++)
    for (let column = 0; column < side; column++) wanted[i++] = sampleAt(source, x + column, y + row);
  predictor.moveTo(plane.decoded, square);

  let best: Plan = { leaves: [], cost: Infinity };
  for (const mode of shortlist(likely, guessCost)) {
    predictor.predict(mode, predicted);
    for (let i = 0; i < area; i++) residual[i] = wanted[i] - predicted[i];
    applyTransform(residual, transformOfSide(side).forward, side);
    const cost =
      chooseLevels(plane.odds, plane.levelBlock(square, mode), residual, levels, levelsByCost) +
      quantiser.lambda * bitsOf(mode);
    if (cost < best.cost)
      best = {
        leaves: [{ x, y, side, mode, levels: hasAny(levels, area) ? levels.slice(0, area) : undefined }],
        cost,
      };
  }
  return best;
}

function absoluteError(area: number): number {
  let error = 0;
  for (let i = 0; i < area; i++) error += Math.abs(wanted[i] - predicted[i]);
  return error;
}

/** The smooth mode and two directions. It tries every fourth direction, and closes in on the best of them. */
function shortlist(likely: readonly number[], costOf: (mode: number) => number): number[] {
  const tried: number[] = [];
  let best = { mode: 1, cost: Infinity };
  let second = best;
  const consider = (mode: number): void => {
    if (mode < 1 || mode > DIRECTIONS || tried.includes(mode)) return;
    tried.push(mode);
    const trial = { mode, cost: costOf(mode) };
    if (trial.cost < second.cost) second = trial.cost < best.cost ? best : trial;
    if (trial.cost < best.cost) best = trial;
  };
  likely.forEach(consider);
  for (let mode = 4; mode <= DIRECTIONS; mode += 4) consider(mode);
  for (let step = 2; step >= 1; step--) {
    const centre = best.mode;
    consider(centre - step);
    consider(centre + step);
  }
  return [SMOOTH, best.mode, second.mode];
}
