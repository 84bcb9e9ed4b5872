/** One frame's motion and prediction, forward or backward. The screen and the command share this. */
import { InputError } from '../../core/input-error.ts';
import type { FramePair, MotionEstimate, MotionEstimator } from '../../core/method/motion.ts';
import type { Params } from '../../core/method/params.ts';
import type { Progressive } from '../../core/method/progress.ts';
import { warpPicture } from '../../core/picture/flow.ts';
import type { Clip } from '../../core/picture/clip.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { Recorder } from '../../core/trace/recorder.ts';

export interface FrameMotion extends MotionEstimate {
  readonly prediction: Picture;
}

export function isBackward(params: Params): boolean {
  return params.direction === 'backward';
}

/** Backward estimation must find all that the method needs before the frame that it predicts. */
export function framesNeeded(estimator: MotionEstimator, params: Params): number {
  return (estimator.framesNeeded?.(params) ?? 2) + (isBackward(params) ? 1 : 0);
}

export function requireFrameCount(
  method: string,
  estimator: MotionEstimator,
  params: Params,
  frameCount: number,
): void {
  const needed = framesNeeded(estimator, params);
  if (frameCount >= needed) return;
  const subject = isBackward(params) ? `${method}, run backward,` : method;
  throw new InputError(
    `${subject} needs a clip of at least ${needed} frames, and this has only ${frameCount}`,
  );
}

/** Frame `index` of a clip, with the frame `towards` (1 or −1) from it as its reference. */
export function pairInClip(clip: Clip, index: number, towards: number): FramePair {
  const ends = [-index, clip.frameCount - 1 - index].map((distance) => distance * towards);
  const at = (step: number): Picture => clip.frame(index + step * towards);
  return {
    current: at(0),
    reference: at(1),
    surroundings: { firstStep: Math.min(...ends), lastStep: Math.max(...ends), at },
  };
}

/** The pair one step further on, with nothing of the current picture or beyond: all that a decoder has. */
function pairBehind({ reference, surroundings }: FramePair): FramePair {
  if (!surroundings || surroundings.lastStep < 2) {
    throw new InputError(
      'Backward estimation needs three frames of a clip: the one to predict, its reference, and the next beyond',
    );
  }
  const at = (step: number): Picture => surroundings.at(step + 1);
  return {
    current: reference,
    reference: at(1),
    surroundings: { firstStep: 0, lastStep: surroundings.lastStep - 1, at },
  };
}

/** Backward estimation takes the last frame's motion to go on, and sends no vector (Boroczky, 1991). */
export function* estimateFrame(
  estimator: MotionEstimator,
  pair: FramePair,
  params: Params,
  recorder?: Recorder,
): Progressive<FrameMotion> {
  const estimate = yield* estimator.estimate(isBackward(params) ? pairBehind(pair) : pair, params, recorder);
  return {
    ...estimate,
    vectorBits: isBackward(params) ? 0 : estimate.vectorBits,
    prediction: estimate.predict?.(pair.reference) ?? warpPicture(pair.reference, estimate.flow),
  };
}
