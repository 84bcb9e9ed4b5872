import type { FramePair } from '../../../method/motion.ts';
import type { Picture } from '../../../picture/picture.ts';
import type { BlockMotion } from '../estimate.ts';
import type { BlockField } from '../field.ts';
import type { BlockMotionSettings, SearchTuning } from '../params.ts';

/** All that the stages of block matching tell about. */
export interface BlockMotionStory {
  readonly pair: FramePair;
  readonly settings: BlockMotionSettings;
  readonly tuning: SearchTuning;
  readonly motion: BlockMotion;
  readonly predict: (reference: Picture, field: BlockField) => Picture;
  /** Whether `predict` overlaps the blocks. */
  readonly overlaps?: boolean;
}
