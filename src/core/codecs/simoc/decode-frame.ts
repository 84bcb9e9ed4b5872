/** One predicted frame from its parameters: the synthesis half of `encode-frame.ts`. */
import type { ArithmeticDecoder } from '../../entropy/arithmetic.ts';
import { readField } from '../../motion/block/field-coding.ts';
import { interpolateField } from '../../motion/block/field.ts';
import { warpPicture } from '../../picture/flow.ts';
import { union } from '../../picture/mask.ts';
import { readPolygons } from '../../shape/polygon-coding.ts';
import { readDpcm } from './colour-dpcm.ts';
import { readVq } from './colour-vq.ts';
import { predictVertices, shapesOf } from './shapes.ts';
import { classifyPixels } from '../../motion/uncovered.ts';
import type { Costs, Memory, Models, PredictedFrame, StreamSettings } from './stream.ts';

export function decodePredictedFrame(
  coder: ArithmeticDecoder,
  models: Models,
  { picture: previous, vertices }: Memory,
  { grid, finestStep, q, colour }: StreamSettings,
  costs?: Costs,
): PredictedFrame {
  const [field, motionBits] = coder.measure(() =>
    readField(coder, models.field, previous, grid, finestStep, costs?.perVector),
  );
  const flow = interpolateField(field);
  const predictedVertices = predictVertices(vertices, flow);
  const [objects, objectBits] = coder.measure(() =>
    shapesOf(readPolygons(coder, models.objects, previous, predictedVertices), previous),
  );
  const classes = classifyPixels(objects.mask, flow);
  const synthesis = warpPicture(previous, flow, classes.moving);
  const [failures, failureBits] = coder.measure(() =>
    shapesOf(readPolygons(coder, models.failures, previous), previous),
  );
  const repainted = union(failures.mask, classes.uncovered);
  const job = { synthesis, mask: repainted, q, bitsPerPixel: costs?.perPixel };
  const [decoded, colourBits] = coder.measure(() =>
    colour === 'vq' ? readVq(coder, models.codebook, job) : readDpcm(coder, models.dpcm, job),
  );

  const bits = { motion: motionBits, objects: objectBits, failures: failureBits, colour: colourBits };
  return {
    previous,
    field,
    flow,
    predictedVertices,
    objects,
    classes,
    synthesis,
    failures,
    repainted,
    decoded,
    bits,
    costs,
  };
}
