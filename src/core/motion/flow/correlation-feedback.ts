/** Pan, Shi and Shu's loop compares the 3×3 window around each pixel, and smooths with a 3×3 Gaussian. */
import type { MotionEstimator } from '../../method/motion.ts';
import { BINOMIAL_3, blurRaster, filterRaster, type Taps } from '../../picture/raster-filters.ts';
import { mapFlow, rasterOf } from '../../picture/raster.ts';
import { planesToMatch } from '../frames.ts';
import { FlowHistory } from '../history.ts';
import { explainCorrelationFeedback } from './explain/feedback.ts';
import { runFeedbackLoop, type LoopParts } from './feedback-loop.ts';
import type { FeedbackSettings } from './params.ts';

// prettier-ignore
const SHIFTS: readonly Taps[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

const PARTS: LoopParts = {
  attributesOf: (picture) =>
    SHIFTS.flatMap((down) => SHIFTS.map((across) => filterRaster(picture, across, down))),
  propagate: (flow) => mapFlow(flow, (component) => filterRaster(component, BINOMIAL_3)),
  settled: 0,
};

export const feedbackEstimator: MotionEstimator<FeedbackSettings> = {
  framesNeeded: ({ frames }) => frames,
  *estimate(pair, settings, recorder) {
    const history = FlowHistory.keptFor(recorder, pair.current);
    const pictures = planesToMatch(pair, settings.frames, 'Correlation feedback').map((plane) =>
      blurRaster(rasterOf(plane), settings.blur),
    );
    const result = yield* runFeedbackLoop(pictures, PARTS, settings, history);
    if (recorder && history)
      explainCorrelationFeedback(recorder, { pair, settings, flow: result.flow, history }, result);
    return { flow: result.flow };
  },
};
