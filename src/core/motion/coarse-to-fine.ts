import { portion, type Progressive } from '../method/progress.ts';
import { createFlow, type Flow } from '../picture/flow.ts';
import type { Size } from '../picture/geometry.ts';
import { resizeFlow } from '../picture/pyramid.ts';

/** Refines a flow on each level of a pyramid in turn, from zero on the smallest. A level starts from the enlarged last. */
export function* coarseToFine(
  levels: readonly Size[],
  refine: (flow: Flow, level: number) => Progressive<Flow>,
): Progressive<Flow> {
  const total = levels.reduce((sum, { width, height }) => sum + width * height, 0);
  let flow = createFlow(levels[levels.length - 1]);
  let done = 0;
  for (let level = levels.length - 1; level >= 0; level--) {
    const share = (levels[level].width * levels[level].height) / total;
    flow = yield* portion(done, done + share, refine(resizeFlow(flow, levels[level]), level));
    done += share;
  }
  return flow;
}
