/** Quantisation by rate and distortion. */
import { LevelWalk, type LevelBlock } from './level-walk.ts';
import { Pricer, type Odds } from './odds.ts';

const walk = new LevelWalk();
const pricer = new Pricer();

export function hasAny(levels: Int16Array, count: number): boolean {
  for (let i = 0; i < count; i++) if (levels[i] !== 0) return true;
  return false;
}

/** Without prices, rounding up only from two thirds of a step favours zeros, which are cheap. */
const PLAIN_ROUNDING = 1 / 3;
/** With prices, a level is never worth its bits for a coefficient barely half way to it. */
const NEAREST_TRIED = 0.42;

/**
 * Fills `levels` for these coefficients, and returns error + λ·bits. With `byCost`, each level is the better of
 * the two around its coefficient, and the block ends where that is cheapest.
 */
export function chooseLevels(
  odds: Odds,
  block: LevelBlock,
  coefficients: ArrayLike<number>,
  levels: Int16Array,
  byCost: boolean,
): number {
  const { scan, quantiser } = block;
  const { step, lambda } = quantiser;
  const rounding = byCost ? NEAREST_TRIED : PLAIN_ROUNDING;
  levels.fill(0, 0, block.side * block.side);
  let energy = 0;
  let end = 0;
  for (let i = 0; i < scan.length; i++) {
    const coefficient = coefficients[scan[i]];
    energy += coefficient * coefficient;
    if (Math.abs(coefficient) >= (1 - rounding) * step) end = i + 1;
  }
  // Costs are counted from that of leaving all the energy as error.
  pricer.bit(odds.hasLevels, false, block.kind, block.promise);
  let lowest = lambda * pricer.take();
  if (end === 0) return energy + lowest;
  pricer.bit(odds.hasLevels, true, block.kind, block.promise);
  let cost = lambda * pricer.take();
  let last = -1;
  let lastSize = 0;
  walk.start(odds, block);
  for (let i = 0; i < end; i++) {
    const magnitude = Math.abs(coefficients[scan[i]]);
    const rounded = Math.floor(magnitude / step + rounding);
    walk.moveTo(scan[i]);
    let size = 0;
    walk.isLevel(pricer, false);
    const levelBits = pricer.otherwise;
    let best = lambda * pricer.take();
    if (rounded > (byCost ? 1 : 0)) best = Infinity;
    for (let tried = rounded; tried >= Math.max(1, byCost ? rounded - 1 : rounded); tried--) {
      walk.size(pricer, tried);
      const own = tried * step * (tried * step - 2 * magnitude) + lambda * (levelBits + pricer.take() + 1);
      walk.isLast(pricer, true, tried);
      const ending = cost + own + lambda * pricer.take();
      if (byCost ? ending < lowest : i === end - 1) {
        lowest = ending;
        last = i;
        lastSize = tried;
      }
      const goingOn = own + lambda * pricer.otherwise;
      if (goingOn >= best) continue;
      best = goingOn;
      size = tried;
    }
    cost += best;
    levels[scan[i]] = size * Math.sign(coefficients[scan[i]]);
    walk.pass(size);
  }
  for (let i = last + 1; i < end; i++) levels[scan[i]] = 0;
  if (last >= 0) levels[scan[last]] = lastSize * Math.sign(coefficients[scan[last]]);
  return energy + lowest;
}
