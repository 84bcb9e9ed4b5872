/** One predicted frame through the analysis-synthesis coder of Mulroy's Figure 2.10. */
import type { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { Writer } from '../../entropy/two-way.ts';
import { interpolateField } from '../../motion/block/field.ts';
import { classifyPixels } from '../../motion/uncovered.ts';
import type { Point } from '../../picture/geometry.ts';
import { intersection } from '../../picture/mask.ts';
import type { Picture } from '../../picture/picture.ts';
import { analyseFailure, analyseMotion, type FailureAnalysis, type MotionAnalysis } from './analysis.ts';
import { detectChange, renewSource, type Change, type History } from './change.ts';
import { codeFilter, writeColour, writeFailures, writeMotion, writeObjects } from './parameters.ts';
import type { SimocSettings } from './params.ts';
import { approximateShapes } from './shapes.ts';
import type { FrameContext, PredictedFrame } from './stream.ts';
import { expectedVertices, repaintedPixels, synthesise } from './synthesis.ts';

/** What only the encoder knows about a frame. */
export interface Analysis extends MotionAnalysis, FailureAnalysis {
  readonly source: Picture;
  readonly settings: SimocSettings;
  readonly change: Change;
}

/** With a `focus`, it also keeps what a trace needs. */
export function encodePredictedFrame(
  coder: ArithmeticEncoder,
  context: FrameContext,
  history: History,
  source: Picture,
  settings: SimocSettings,
  focus?: Point,
): { frame: PredictedFrame; analysis: Analysis; history: History } {
  const { picture: previous, objects: lastObjects } = context.memory;
  const job = { context, source, settings, focus };

  // Image analysis and synthesis.
  const change = detectChange(source.y, previous.y, history, settings);
  const motion = analyseMotion(job, change);
  const { field, outline } = motion;
  const flow = interpolateField(field);
  const vertices = expectedVertices(context, flow);
  const objects = outline?.isKept
    ? lastObjects
    : approximateShapes(outline?.wanted ?? change.mask, settings, vertices);
  const classes = classifyPixels(objects.mask, flow);
  const model = synthesise(context, flow, objects.mask, classes);
  const failure = analyseFailure(job, model, classes);
  const { failures } = failure;
  const repainted = repaintedPixels(context, failures, classes, model.synthesis);

  // Parameter coding: motion, shape and colour.
  const [, motionBits] = coder.measure(() => writeMotion(coder, context, field));
  const [, objectBits] = coder.measure(() => writeObjects(coder, context, objects, vertices));
  const [, failureBits] = coder.measure(() => writeFailures(coder, context, model, failures));
  const [painted, colourBits] = coder.measure(() =>
    writeColour(coder, context, model, repainted, source, settings),
  );
  const [filtered, filterBits] = coder.measure(() =>
    codeFilter(new Writer(coder), context, repainted, painted, source),
  );

  const bits = {
    motion: motionBits,
    objects: objectBits,
    failures: failureBits,
    colour: colourBits + filterBits,
  };
  const pictures = {
    previous,
    synthesis: model.synthesis,
    painted,
    filtered,
    decoded: (filtered ?? painted).picture,
  };
  // Only fresh change is remembered, or the changed area could only ever grow.
  const moved = intersection(change.detected, classes.moving);
  const lastSource = settings.forgiveCoding
    ? renewSource(history.lastSource, source.y, objects.mask)
    : source.y;
  return {
    frame: { field, flow, objects, classes, failures, repainted, ...pictures, bits },
    analysis: { source, settings, change, ...motion, ...failure },
    history: { ...history, moved, lastSource, recentChange: change.recent },
  };
}
