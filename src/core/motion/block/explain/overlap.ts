/** Overlapped compensation beside the plain kind, with the same vectors. */
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { warpPicture } from '../../../picture/flow.ts';
import { differenceLayer, pictureLayer } from '../../../trace/builders.ts';
import { view, type Recorder } from '../../../trace/recorder.ts';
import { decibels } from '../../../trace/wording.ts';
import { expandField } from '../field.ts';
import type { BlockMotionStory } from './story.ts';

export function explainOverlap(recorder: Recorder, { pair, motion, predict }: BlockMotionStory): void {
  const abutting = warpPicture(pair.reference, expandField(motion.field));
  const overlapping = predict(pair.reference, motion.field);
  const [before, after] = [abutting, overlapping].map((picture) =>
    decibels(lumaPsnr(pair.current, picture), 2),
  );
  const side = 2 * motion.field.grid.cell;
  recorder.layer('abutting', pictureLayer('Blocks side by side', abutting, before));
  recorder.layer('overlapping', pictureLayer('Windows overlapped', overlapping, after));
  recorder.layer(
    'abutting-residual',
    differenceLayer('Residual, side by side', pair.current, abutting, before),
  );
  recorder.layer(
    'overlapping-residual',
    differenceLayer('Residual, overlapped', pair.current, overlapping, after),
  );
  recorder.stage({
    id: 'overlap',
    title: 'Overlap',
    text:
      `Each vector fetches a window of ${side}×${side} that fades towards its rim, and four such windows add up at every pixel. ` +
      `That leaves no block edges, and takes the prediction from ${before} to ${after} with the same vectors.`,
    equation: String.raw`W(x, y) = \sin^2 \frac{\pi (x + \frac12)}{${side}} \, \sin^2 \frac{\pi (y + \frac12)}{${side}}`,
    views: [view('abutting'), view('overlapping'), view('abutting-residual'), view('overlapping-residual')],
    result: 1,
  });
}
