import type { MotionEstimator } from '../../method/motion.ts';
import { finestStepOf } from '../block/estimate.ts';
import { expandField } from '../block/field.ts';
import { explainMultigrid } from './explain.ts';
import type { MultigridSettings } from './params.ts';
import { growTrees } from './split.ts';
import { codedTreeBits, fieldOfLeaves, leavesOf } from './tree.ts';

export const multigridEstimator: MotionEstimator<MultigridSettings> = {
  *estimate(pair, settings, recorder) {
    const { roots, evaluations } = growTrees(pair.current.y, pair.reference.y, settings);
    yield 1;
    const vectorBits = codedTreeBits(roots, finestStepOf(settings));
    if (recorder) explainMultigrid(recorder, pair, settings, roots, vectorBits);
    return {
      flow: expandField(fieldOfLeaves(pair.current, settings.block, leavesOf(roots))),
      vectorBits,
      evaluations,
    };
  },
};
