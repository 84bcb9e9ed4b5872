/** The contract between a motion estimator and the lab. */
import type { Flow } from '../picture/flow.ts';
import type { Picture } from '../picture/picture.ts';
import type { Recorder } from '../trace/recorder.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Params, Schema, SettingsOf } from './params.ts';

export interface FramePair {
  readonly current: Picture;
  readonly reference: Picture;
}

export interface MotionEstimate {
  /** From each pixel of the current picture to its match in the reference. */
  readonly flow: Flow;
  /** The length of the field when it is really coded, for methods whose field can be. */
  readonly vectorBits?: number;
}

export interface MotionEstimator<Settings = Params> {
  /**
   * A recorder already holds the layers `current` and `reference`. The estimator adds its own stages and a
   * layer `vectors` with its final field; the lab then adds `prediction` and `residual`.
   */
  estimate(pair: FramePair, settings: Settings, recorder?: Recorder): MotionEstimate;
}

interface MotionTraits<Settings> {
  load(): Promise<MotionEstimator<Settings>>;
}

export interface MotionMethod extends AnyMethod, MotionTraits<Params> {
  readonly kind: 'motion';
}

export function defineMotion<S extends Schema>(
  method: Method<S> & MotionTraits<SettingsOf<S>>,
): MotionMethod {
  return { kind: 'motion', ...method };
}
