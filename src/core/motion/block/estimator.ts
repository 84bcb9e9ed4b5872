import type { FramePair, MotionEstimator } from '../../method/motion.ts';
import { warpPicture } from '../../picture/flow.ts';
import type { Picture } from '../../picture/picture.ts';
import { estimateBlockMotion, finestStepOf } from './estimate.ts';
import { explainBlockMotion } from './explain/stages.ts';
import { codedFieldBits } from './field-coding.ts';
import { expandField, interpolateField, type BlockField } from './field.ts';
import { predictOverlapped } from './overlap.ts';
import { tuningOf, type BlockMotionSettings, type SearchTuning } from './params.ts';

/** What the method's own parameters leave open. */
type Fixed<Settings> = Omit<BlockMotionSettings, keyof Settings>;

interface BenchSettings extends Partial<BlockMotionSettings>, Partial<SearchTuning> {
  readonly interpolate?: boolean;
  readonly overlap?: boolean;
}

/** Block matching as a method of the Motion bench. */
export function blockEstimator<Settings extends BenchSettings>(
  fixed: Fixed<Settings>,
): MotionEstimator<Settings> {
  return {
    *estimate(pair: FramePair, chosen, recorder) {
      const settings = { ...fixed, ...chosen } as BlockMotionSettings;
      const tuning = tuningOf(chosen);
      const motion = estimateBlockMotion(pair.current.y, pair.reference.y, settings, {
        focus: recorder?.focus,
        tuning,
      });
      yield 1;
      const expand = chosen.interpolate ? interpolateField : expandField;
      const predict = (reference: Picture, field: BlockField): Picture =>
        chosen.overlap ? predictOverlapped(reference, field) : warpPicture(reference, expand(field));
      if (recorder)
        explainBlockMotion(recorder, { pair, settings, tuning, motion, predict, overlaps: chosen.overlap });
      return {
        flow: expand(motion.field),
        vectorBits: codedFieldBits(motion.field, finestStepOf(settings)),
        evaluations: motion.effort.evaluations,
        predict: chosen.overlap ? (reference) => predict(reference, motion.field) : undefined,
      };
    },
  };
}
