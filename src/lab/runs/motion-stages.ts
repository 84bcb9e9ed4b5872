/** The stages that follow those of every motion estimator. */
import type { FramePair } from '../../core/method/motion.ts';
import { lumaPsnr } from '../../core/metrics/distortion.ts';
import { flowError } from '../../core/metrics/flow-error.ts';
import type { Flow } from '../../core/picture/flow.ts';
import { cellAt, gridOver } from '../../core/picture/geometry.ts';
import type { Picture, Plane } from '../../core/picture/picture.ts';
import { differenceLayer, pictureLayer } from '../../core/trace/builders.ts';
import type { Tone } from '../../core/trace/layers.ts';
import { view, type Recorder } from '../../core/trace/recorder.ts';
import { decibels, offset } from '../../core/trace/wording.ts';

export function explainPrediction(
  recorder: Recorder,
  { current, reference }: FramePair,
  prediction: Picture,
): void {
  const [moved, still] = [prediction, reference].map((picture) => decibels(lumaPsnr(current, picture)));
  recorder.layer('prediction', pictureLayer('Prediction', prediction, moved));
  recorder.layer('residual', differenceLayer('Residual', current, prediction, moved));
  recorder.layer('difference', differenceLayer('Difference without motion', current, reference, still));
  recorder.stage({
    id: 'prediction',
    title: 'Prediction',
    text:
      `Each pixel is fetched from where its vector points in the reference. That predicts the frame at ${moved}, ` +
      `against ${still} with no motion. The residual is what a codec would still have to send.`,
    views: [view('current'), view('prediction'), view('difference'), view('residual')],
  });
}

const OBJECT_TONES: readonly Tone[] = ['orange', 'blue', 'green', 'pink', 'yellow', 'red'];

export function explainTruth(recorder: Recorder, flow: Flow, truth: Flow, labels: Plane): void {
  const grid = gridOver(flow, 1);
  const { perPixel, endpoint, angular } = flowError(flow, truth);
  const objects = labels.data.reduce((highest, label) => Math.max(highest, label), 0);
  recorder.layer('true-flow', {
    kind: 'vectors',
    title: 'True motion',
    grid,
    dx: truth.dx,
    dy: truth.dy,
    tone: 'green',
  });
  recorder.layer('true-masks', {
    kind: 'labels',
    title: 'True masks',
    grid,
    values: labels.data,
    classes: [
      { name: 'background' },
      ...OBJECT_TONES.slice(0, objects).map((tone, i) => ({ name: `object ${i + 1}`, tone })),
    ],
  });
  recorder.layer('endpoint-error', {
    kind: 'scalar',
    title: 'Endpoint error',
    figure: `mean ${endpoint.toFixed(2)} px`,
    grid,
    values: perPixel,
    scale: 'linear',
    domain: [0, 4],
    unit: 'px',
  });
  recorder.stage({
    id: 'truth',
    title: 'Truth',
    text:
      `This scene knows its true motion. The vectors miss it by ${endpoint.toFixed(2)} pixels on average, or by ` +
      `${angular.toFixed(1)}°. A good prediction does not need true vectors, only matching ones.`,
    views: [
      view('current', 'true-flow'),
      view('current', 'vectors'),
      view('current', 'true-masks'),
      view('endpoint-error'),
    ],
  });
  const at = cellAt(grid, recorder.focus);
  recorder.section({
    kind: 'facts',
    title: 'At the selected pixel',
    facts: [
      { label: 'True vector', value: `${offset(truth.dx[at], truth.dy[at])} px` },
      { label: 'Estimate', value: `${offset(flow.dx[at], flow.dy[at])} px` },
    ],
  });
}
