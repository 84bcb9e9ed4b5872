import type { MotionEstimator } from '../../method/motion.ts';
import { estimateBlockMotion, finestStepOf } from './estimate.ts';
import { explainBlockMotion } from './explain/stages.ts';
import { codedFieldBits } from './field-coding.ts';
import { expandField, interpolateField } from './field.ts';
import type { BlockMotionSettings } from './params.ts';

/** What the method's own parameters leave open. */
type Fixed<Settings> = Omit<BlockMotionSettings, keyof Settings>;

/** Block matching as a method of the Motion bench. */
export function blockEstimator<
  Settings extends Partial<BlockMotionSettings> & { readonly interpolate: boolean },
>(fixed: Fixed<Settings>): MotionEstimator<Settings> {
  return {
    estimate(pair, chosen, recorder) {
      const settings = { ...fixed, ...chosen } as BlockMotionSettings;
      const motion = estimateBlockMotion(pair.current.y, pair.reference.y, settings, {
        focus: recorder?.focus,
      });
      const expand = chosen.interpolate ? interpolateField : expandField;
      if (recorder) explainBlockMotion(recorder, pair, settings, motion, expand);
      return { flow: expand(motion.field), vectorBits: codedFieldBits(motion.field, finestStepOf(settings)) };
    },
  };
}
