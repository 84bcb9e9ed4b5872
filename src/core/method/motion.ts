/** The contract between a motion estimator and the lab. */
import type { Flow } from '../picture/flow.ts';
import type { Picture } from '../picture/picture.ts';
import type { Recorder } from '../trace/recorder.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Param, Params, Schema, SettingsOf } from './params.ts';
import type { Progressive } from './progress.ts';

/** The clip around a pair. Step 0 is the current picture, 1 the reference, and −1 the frame on the other side. */
export interface Surroundings {
  readonly firstStep: number;
  readonly lastStep: number;
  at(step: number): Picture;
}

export interface FramePair {
  readonly current: Picture;
  readonly reference: Picture;
  readonly surroundings?: Surroundings;
}

export interface MotionEstimate {
  /** From each pixel of the current picture to its match in the reference. */
  readonly flow: Flow;
  /** The length of the field when it is really coded, for methods whose field can be. */
  readonly vectorBits?: number;
  /** How often a block search evaluated its criterion. */
  readonly evaluations?: number;
  /** For a method that does not predict by fetching each pixel from where `flow` points. */
  readonly predict?: (reference: Picture) => Picture;
}

export interface MotionEstimator<Settings = Params> {
  /**
   * A recorder already holds the layers `current` and `reference`. The estimator adds its own stages and a
   * layer `vectors` with its final field; the lab then adds `prediction` and `residual`.
   */
  estimate(pair: FramePair, settings: Settings, recorder?: Recorder): Progressive<MotionEstimate>;
  /** For a method that looks beyond its pair: the fewest consecutive frames that it can work with. */
  framesNeeded?(settings: Settings): number;
}

interface MotionTraits<Settings> {
  load(): Promise<MotionEstimator<Settings>>;
}

export interface MotionMethod extends AnyMethod, MotionTraits<Params> {
  readonly kind: 'motion';
}

/** Every estimator has this setting. The lab carries it out, by its choice of the pair. */
const direction: Param = {
  type: 'choice',
  label: 'Direction',
  help: 'Backward estimation uses only the frames before the one that it predicts, so a decoder can repeat it and no vector is sent.',
  group: 'Prediction',
  advanced: true,
  default: 'forward',
  choices: [
    { value: 'forward', label: 'Forward' },
    { value: 'backward', label: 'Backward' },
  ],
};

export function defineMotion<S extends Schema>(
  method: Method<S> & MotionTraits<SettingsOf<S>>,
): MotionMethod {
  return { kind: 'motion', ...method, params: { ...method.params, direction } };
}
