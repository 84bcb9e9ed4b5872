/** Binary arithmetic coding of a map's transitions (Konrad, section 3.3.1): one decision for every pixel. */
import { chanceOfOne, createBitModels } from '../../entropy/binary.ts';
import { createPlane } from '../../picture/picture.ts';
import { shapeCodec } from './codec.ts';
import { explainDecisions } from './explain/transitions.ts';
import { createTransitionModels, labelBefore, transitionCoder } from './transitions.ts';

export const binaryArithmetic = shapeCodec({
  id: 'binary-arithmetic',
  params: {},
  sent: [],
  createModels: () => ({ pixels: createBitModels(8), transitions: createTransitionModels() }),
  code(frame, models) {
    const { io, size, source, recorder } = frame;
    const { width, height } = size;
    const objects = createPlane(size);
    const codeTransition = transitionCoder(frame, models.transitions, objects);
    const kinds = new Uint8Array(width * height);
    const chances = recorder && new Float32Array(kinds.length);
    const start = io.position;
    let labels = 0;
    for (let y = 0, pixel = 0; y < height; y++) {
      // Which of the three pixels above are transitions.
      let context = y > 0 && kinds[pixel - width] ? 1 : 0;
      for (let x = 0; x < width; x++, pixel++) {
        context = ((context << 1) & 7) | (y > 0 && x + 1 < width && kinds[pixel - width + 1] ? 1 : 0);
        if (chances) chances[pixel] = chanceOfOne(models.pixels, context);
        const before = labelBefore(objects, pixel, x);
        objects.data[pixel] = before;
        if (!io.flag(models.pixels, context, source && source.data[pixel] !== before)) continue;
        const position = io.position;
        kinds[pixel] = codeTransition(pixel);
        labels += io.position - position;
      }
    }
    const bits = { pixels: io.position - start - labels, labels };
    if (recorder && chances) explainDecisions(recorder, objects, kinds, chances, bits);
    return { objects, bits };
  },
});
