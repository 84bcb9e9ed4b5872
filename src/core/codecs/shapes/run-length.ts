/** Run-length coding of a map's transitions (Konrad, section 3.3.1). A run goes on from the end of one row into the next. */
import { createNumberModels } from '../../entropy/two-way.ts';
import { InputError } from '../../input-error.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { createPlane } from '../../picture/picture.ts';
import { shapeCodec } from './codec.ts';
import { explainRuns, type CodedRun } from './explain/transitions.ts';
import { createTransitionModels, labelBefore, transitionCoder } from './transitions.ts';

function runFrom(source: ObjectMap, start: number): number {
  let end = start;
  while (end < source.data.length && source.data[end] === labelBefore(source, end, end % source.width)) end++;
  return end - start;
}

export const runLength = shapeCodec({
  id: 'run-length',
  params: {},
  sent: [],
  createModels: () => ({ runs: createNumberModels(2), transitions: createTransitionModels() }),
  code(frame, models) {
    const { io, size, source, recorder } = frame;
    const objects = createPlane(size);
    const codeTransition = transitionCoder(frame, models.transitions, objects);
    const { data } = objects;
    const bits = { runs: 0, labels: 0 };
    const runs: CodedRun[] = [];
    for (let pixel = 0; pixel < data.length; pixel++) {
      const [start, before] = [pixel, io.position];
      const isInObject = start > 0 && data[start - 1] > 0;
      const length = io.unsigned(models.runs, Number(isInObject), source && runFrom(source, start));
      if (start + length > data.length) throw new InputError('a run goes past the end of the picture');
      for (; pixel < start + length; pixel++) data[pixel] = labelBefore(objects, pixel, pixel % size.width);
      const runBits = io.position - before;
      const kind = pixel < data.length ? codeTransition(pixel) : 0;
      bits.runs += runBits;
      bits.labels += io.position - before - runBits;
      if (recorder) runs.push({ start, length, kind, bits: runBits });
    }
    if (recorder) explainRuns(recorder, objects, runs, bits);
    return { objects, bits };
  },
});
