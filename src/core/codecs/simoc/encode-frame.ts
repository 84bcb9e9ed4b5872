/** One predicted frame through the analysis-synthesis coder of Mulroy's Figure 2.10. */
import type { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { estimateBlockMotion, finestStepOf, type BlockMotion } from '../../motion/block/estimate.ts';
import { writeField } from '../../motion/block/field-coding.ts';
import { interpolateField } from '../../motion/block/field.ts';
import { warpPicture } from '../../picture/flow.ts';
import type { Point } from '../../picture/geometry.ts';
import { union } from '../../picture/mask.ts';
import type { Picture } from '../../picture/picture.ts';
import { writePolygons } from '../../shape/polygon-coding.ts';
import { detectChange, type Change, type History } from './change.ts';
import { writeDpcm } from './colour-dpcm.ts';
import { writeVq } from './colour-vq.ts';
import { findModelFailure, type Failure } from './failure.ts';
import type { SimocSettings } from './params.ts';
import { approximateShapes, predictVertices } from './shapes.ts';
import { classifyPixels } from '../../motion/uncovered.ts';
import { createCosts, type Memory, type Models, type PredictedFrame } from './stream.ts';

export interface EncoderMemory extends Memory {
  readonly history: History;
}

/** What only the encoder knows about a frame. */
export interface Analysis {
  readonly source: Picture;
  readonly settings: SimocSettings;
  readonly change: Change;
  readonly motion: BlockMotion;
  readonly failure: Failure;
}

/** With a `focus`, it also keeps what a trace needs. */
export function encodePredictedFrame(
  coder: ArithmeticEncoder,
  models: Models,
  memory: EncoderMemory,
  source: Picture,
  settings: SimocSettings,
  focus?: Point,
): { frame: PredictedFrame; analysis: Analysis } {
  const previous = memory.picture;

  // Image analysis and synthesis.
  const change = detectChange(source.y, previous.y, memory.history, settings);
  const motion = estimateBlockMotion(
    source.y,
    previous.y,
    { ...settings, block: settings.grid },
    { within: change.mask, focus },
  );
  const flow = interpolateField(motion.field);
  const predictedVertices = predictVertices(memory.vertices, flow);
  const objects = approximateShapes(change.mask, settings, predictedVertices);
  const classes = classifyPixels(objects.mask, flow);
  const synthesis = warpPicture(previous, flow, classes.moving);
  const failure = findModelFailure(source.y, synthesis.y, classes.moving, settings);
  const repainted = union(failure.shapes.mask, classes.uncovered);

  // Parameter coding: motion, shape and colour.
  const costs = focus && createCosts(source);
  const [, motionBits] = coder.measure(() =>
    writeField(coder, models.field, motion.field, finestStepOf(settings), costs?.perVector),
  );
  const [, objectBits] = coder.measure(() =>
    writePolygons(coder, models.objects, objects.polygons, source, predictedVertices),
  );
  const [, failureBits] = coder.measure(() =>
    writePolygons(coder, models.failures, failure.shapes.polygons, source),
  );
  const job = { synthesis, mask: repainted, q: settings.q, bitsPerPixel: costs?.perPixel };
  const [decoded, colourBits] = coder.measure(() =>
    settings.colour === 'vq'
      ? writeVq(coder, models.codebook, job, source, settings.vqThreshold)
      : writeDpcm(coder, models.dpcm, job, source),
  );

  const bits = { motion: motionBits, objects: objectBits, failures: failureBits, colour: colourBits };
  const shapes = { predictedVertices, objects, classes, failures: failure.shapes, repainted };
  return {
    frame: { previous, field: motion.field, flow, ...shapes, synthesis, decoded, bits, costs },
    analysis: { source, settings, change, motion, failure },
  };
}
