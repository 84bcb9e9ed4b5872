/** Modes by the thresholds of the test model TMN5: the lowest SAD wins, after a fixed bias against dearer modes. */
import { kernels } from '../../../kernels/kernels.ts';
import type { Frame } from '../layout.ts';
import type { Workspace } from '../loop/workspace.ts';
import { Mode } from '../macroblocks.ts';
import { ZERO, type Vector } from '../vector.ts';
import type { PictureRules } from './contract.ts';
import type { ModeDecision, Trial } from './mode-decision.ts';
import type { MotionEstimator } from './motion.ts';

const INTRA_BIAS = 500;
const FOUR_VECTOR_BIAS = 200;

/** Filtering with no vector forgoes skipping the macroblock. */
const STILL_FILTER_BIAS = 100;

export class ThresholdDecision implements ModeDecision {
  constructor(
    private readonly work: Workspace,
    private readonly rules: PictureRules,
    private readonly motion: MotionEstimator,
    private readonly source: Frame,
  ) {}

  decide(index: number, lambda: number, trials?: Trial[]): void {
    const { motion, rules } = this;
    const { macroblocks, layout } = this.work;
    motion.findVector(index, lambda);
    const vector: Vector = motion.search.best;
    let mode: number = Mode.inter;
    let lowest = motion.search.sad;
    trials?.push({ mode, vector, error: lowest, penalty: 0 });

    if (rules.allows(index, Mode.filtered)) {
      macroblocks.set(index, Mode.filtered, vector);
      const error = motion.predictionSad(index);
      const penalty = vector === ZERO ? STILL_FILTER_BIAS : 0;
      trials?.push({ mode: Mode.filtered, vector, error, penalty });
      if (error + penalty < lowest) [mode, lowest] = [Mode.filtered, error + penalty];
    }
    if (lowest > FOUR_VECTOR_BIAS && rules.allows(index, Mode.fourVectors)) {
      const error = motion.findFourVectors(index, vector, lambda);
      trials?.push({ mode: Mode.fourVectors, vector, error, penalty: FOUR_VECTOR_BIAS });
      if (error + FOUR_VECTOR_BIAS < lowest) [mode, lowest] = [Mode.fourVectors, error + FOUR_VECTOR_BIAS];
    }
    if (lowest > INTRA_BIAS) {
      const error = kernels.macroblockDeviation(this.source + layout.offsetOf(index, 0), layout.stride);
      trials?.push({ mode: Mode.intra, vector: ZERO, error, penalty: INTRA_BIAS });
      if (error + INTRA_BIAS < lowest) mode = Mode.intra;
    }
    if (mode !== Mode.fourVectors) macroblocks.set(index, mode, mode === Mode.intra ? ZERO : vector);
  }
}
