/** One predicted frame from its parameters: the synthesis half of `encode-frame.ts`. */
import type { ArithmeticDecoder } from '../../entropy/arithmetic.ts';
import { Reader } from '../../entropy/two-way.ts';
import { interpolateField } from '../../motion/block/field.ts';
import { classifyPixels } from '../../motion/uncovered.ts';
import { codeFilter, readColour, readFailures, readMotion, readObjects } from './parameters.ts';
import type { FrameContext, PredictedFrame } from './stream.ts';
import { expectedVertices, repaintedPixels, synthesise } from './synthesis.ts';

export function decodePredictedFrame(coder: ArithmeticDecoder, context: FrameContext): PredictedFrame {
  const [field, motionBits] = coder.measure(() => readMotion(coder, context));
  const flow = interpolateField(field);
  const [objects, objectBits] = coder.measure(() =>
    readObjects(coder, context, expectedVertices(context, flow)),
  );
  const classes = classifyPixels(objects.mask, flow);
  const model = synthesise(context, flow, objects.mask, classes);
  const [failures, failureBits] = coder.measure(() => readFailures(coder, context, model));
  const repainted = repaintedPixels(context, failures, classes, model.synthesis);
  const [painted, colourBits] = coder.measure(() => readColour(coder, context, model, repainted));
  const [filtered, filterBits] = coder.measure(() =>
    codeFilter(new Reader(coder), context, repainted, painted),
  );

  const bits = {
    motion: motionBits,
    objects: objectBits,
    failures: failureBits,
    colour: colourBits + filterBits,
  };
  const pictures = {
    previous: context.memory.picture,
    synthesis: model.synthesis,
    painted,
    filtered,
    decoded: (filtered ?? painted).picture,
  };
  return { field, flow, objects, classes, failures, repainted, ...pictures, bits };
}
