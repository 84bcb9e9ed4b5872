/** The encoder's choice for a block: the cheapest of the ways to send it that are accurate enough. */
import { priceOf } from '../../entropy/two-way.ts';
import { at, BLOCK, enlarged, mismatch, shrunk, type Block } from './block.ts';
import { searchShape } from './search.ts';
import {
  codeBlock,
  codePlan,
  movedBlock,
  OPAQUE,
  TRANSPARENT,
  type BlockPlan,
  type CaeModels,
  type Surroundings,
} from './syntax.ts';

/** Among the ways that are accurate enough, a wrong pixel weighs as much as this many bits. */
const BITS_PER_WRONG_PIXEL = 0.25;

/** The block as it would come back from being sent smaller. */
function converted(source: Block, border: Block, factor: number): Block {
  const block = border.slice();
  for (let y = 0; y < BLOCK; y++) block.set(source.subarray(at(0, y), at(BLOCK, y)), at(0, y));
  return enlarged(shrunk(block, factor), factor);
}

/** `tolerance` is the number of wrong pixels that any 4×4 part of the block may have. */
export function decideBlock(
  models: CaeModels,
  around: Surroundings,
  source: Block,
  tolerance: number,
): BlockPlan {
  const { previous, corner, predictedVector } = around;
  const whole = { vector: predictedVector, factor: 1, isTransposed: false };
  const asTransparent = mismatch(source, TRANSPARENT);
  if (asTransparent.total === 0) return { ...whole, mode: 'transparent' };
  if (asTransparent.total === BLOCK * BLOCK) return { ...whole, mode: 'opaque' };

  let best: BlockPlan = { ...whole, mode: 'intra' };
  let lowest = Infinity;
  const consider = (result: Block, ...plans: BlockPlan[]): void => {
    const { total, worst } = mismatch(source, result);
    if (worst > tolerance) return;
    for (const plan of plans) {
      const bits = priceOf((io) => codeBlock(io, models, around, codePlan(io, models, around, plan), source));
      const cost = bits + BITS_PER_WRONG_PIXEL * total;
      if (cost < lowest) [best, lowest] = [plan, cost];
    }
  };

  const found = previous && searchShape(source, previous, corner, predictedVector);
  const vectors = !found
    ? []
    : found.x === predictedVector.x && found.y === predictedVector.y
      ? [found]
      : [predictedVector, found];
  consider(TRANSPARENT, { ...whole, mode: 'transparent' });
  consider(OPAQUE, { ...whole, mode: 'opaque' });
  for (const vector of vectors) consider(movedBlock(around, vector), { ...whole, mode: 'copied', vector });
  // A perfect copy needs no rival. Taking it also teaches the models that copies are likely.
  if (best.mode === 'copied' && mismatch(source, movedBlock(around, best.vector)).total === 0) return best;
  for (const factor of around.mayShrink ? [1, 2, 4] : [1]) {
    const plans = [false, true].flatMap((isTransposed): BlockPlan[] => [
      { mode: 'intra', vector: predictedVector, factor, isTransposed },
      ...vectors.map((vector): BlockPlan => ({ mode: 'inter', vector, factor, isTransposed })),
    ]);
    consider(factor === 1 ? source : converted(source, around.border, factor), ...plans);
  }
  return best;
}
