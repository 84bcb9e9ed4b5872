/** The region coder's decoder. It sees nothing but the stream. */
import { ArithmeticDecoder } from '../../entropy/arithmetic.ts';
import { BitReader } from '../../entropy/bits.ts';
import { Reader } from '../../entropy/two-way.ts';
import { withContext } from '../../input-error.ts';
import type { CodedUnit, Coder } from '../../method/codec.ts';
import { predictRegions } from '../../motion/regions/predict.ts';
import { readRegions } from '../../motion/regions/side-information.ts';
import type { Picture } from '../../picture/picture.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { readPacket } from '../container.ts';
import { codeIntraFrame, codePredictedColour } from './colour.ts';
import { explainFrame } from './explain/frame.ts';
import { createModels, GAUGES, readHeader, summarise, type Frame, type Models } from './stream.ts';

export function createDecoder(stream: Uint8Array): Coder {
  const { format, settings, end: headerEnd } = readHeader(stream);

  function decodeFrame(payload: Uint8Array, models: Models, previous?: Picture): Frame {
    const coder = new ArithmeticDecoder(new BitReader(payload));
    const io = new Reader(coder);
    if (!previous || io.uniform(2) === 1) return codeIntraFrame(io, models, format, settings.q);
    const regions = readRegions(coder, models.regions, format, settings);
    const prediction = predictRegions(previous, regions, settings.blend);
    return codePredictedColour(io, models, { previous, regions, prediction }, settings);
  }

  function resume(index: number, offset: number, models: Models, previous?: Picture): Coder {
    function next(recorder?: Recorder): CodedUnit | undefined {
      if (index === format.frameCount) return undefined;
      const { payload, end } = readPacket(stream, offset, `frame ${index}`);
      const frame = withContext(`The stream is damaged in frame ${index}`, () =>
        decodeFrame(payload, models, previous),
      );
      if (recorder?.forFrame(index)) explainFrame(recorder, frame, settings);
      const bytes = stream.subarray(index === 0 ? 0 : offset, end);
      [previous, offset] = [frame.decoded, end];
      return { bytes, frames: [summarise(index++, bytes, frame)] };
    }

    return {
      format,
      gauges: GAUGES,
      next,
      fork: () => resume(index, offset, structuredClone(models), previous),
    };
  }

  return resume(0, headerEnd, createModels());
}
