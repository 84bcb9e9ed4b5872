/** A motion estimator at work: each frame is predicted from the one before it. */
import { InputError } from '../../core/input-error.ts';
import type { FramePair, MotionEstimate, MotionEstimator } from '../../core/method/motion.ts';
import type { Params } from '../../core/method/params.ts';
import { meanSquaredError } from '../../core/metrics/distortion.ts';
import { flowError } from '../../core/metrics/flow-error.ts';
import { formatOf, type Clip, type ClipFormat } from '../../core/picture/clip.ts';
import { warpPicture } from '../../core/picture/flow.ts';
import type { Point } from '../../core/picture/geometry.ts';
import type { Picture } from '../../core/picture/picture.ts';
import { pictureLayer } from '../../core/trace/builders.ts';
import { Recorder, type Trace } from '../../core/trace/recorder.ts';
import { y4mFrame, y4mHeader } from '../../media/y4m.ts';
import type { FrameSummary } from '../summary.ts';
import { explainPrediction, explainTruth } from './motion-stages.ts';
import { oneStep, type Run, type Steps } from './run.ts';

export class MotionRun implements Run {
  readonly format: ClipFormat;
  readonly firstFrame = 1;
  readonly summaries: FrameSummary[] = [];
  readonly warnings = [];

  constructor(
    readonly method: string,
    private readonly clip: Clip,
    private readonly estimator: MotionEstimator,
    private readonly params: Params,
  ) {
    if (clip.frameCount < 2) throw new InputError('Motion needs two frames, and this clip has only one');
    this.format = formatOf(clip);
  }

  *complete(): Steps<void> {
    for (let index = this.firstFrame; index < this.clip.frameCount; index++) {
      const { pair, estimate, prediction } = this.predict(index);
      const { flow, vectorBits } = estimate;
      const truth = this.clip.truth?.flow(index, index - 1);
      this.summaries.push({
        index,
        bits: vectorBits ?? 0,
        bitsBy: vectorBits === undefined ? {} : { motion: vectorBits },
        mseY: meanSquaredError(pair.current.y, prediction.y),
        endpointError: truth && flowError(flow, truth).endpoint,
      });
      yield;
    }
  }

  trace(frame: number, focus: Point): Steps<Trace> {
    return oneStep(() => this.explain(frame, focus));
  }

  private explain(frame: number, focus: Point): Trace {
    const recorder = new Recorder(frame, focus);
    recorder.layer('current', pictureLayer(`Frame ${frame}`, this.clip.frame(frame)));
    recorder.layer('reference', pictureLayer(`Reference, frame ${frame - 1}`, this.clip.frame(frame - 1)));
    const { pair, estimate, prediction } = this.predict(frame, recorder);
    explainPrediction(recorder, pair, prediction);
    const { truth } = this.clip;
    if (truth) explainTruth(recorder, estimate.flow, truth.flow(frame, frame - 1), truth.labels(frame));
    return recorder.finish();
  }

  /** The predictions as Y4M. The first frame has none, and stands as it is. */
  *save(): Steps<Uint8Array[]> {
    const pieces = [y4mHeader(this.format), y4mFrame(this.clip.frame(0))];
    for (let index = this.firstFrame; index < this.clip.frameCount; index++) {
      pieces.push(y4mFrame(this.predict(index).prediction));
      yield;
    }
    return pieces;
  }

  private predict(
    index: number,
    recorder?: Recorder,
  ): { pair: FramePair; estimate: MotionEstimate; prediction: Picture } {
    const pair = { current: this.clip.frame(index), reference: this.clip.frame(index - 1) };
    const estimate = this.estimator.estimate(pair, this.params, recorder);
    return { pair, estimate, prediction: warpPicture(pair.reference, estimate.flow) };
  }
}
