/** The region coder's encoder: a header, and then each frame in a packet of its own. */
import { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitWriter, concatenate } from '../../entropy/bits.ts';
import type { CodedUnit, Coder } from '../../method/codec.ts';
import { formatOf, type Clip } from '../../picture/clip.ts';
import type { Picture } from '../../picture/picture.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { writePacket } from '../container.ts';
import { encodeFrame } from './encode-frame.ts';
import { explainFrame } from './explain/frame.ts';
import type { RegionsSettings } from './params.ts';
import { createModels, GAUGES, summarise, writeHeader, type Models } from './stream.ts';

export function createEncoder(clip: Clip, chosen: RegionsSettings): Coder {
  const format = formatOf(clip);

  function resume(settings: RegionsSettings, index: number, models: Models, previous?: Picture): Coder {
    function next(recorder?: Recorder): CodedUnit | undefined {
      if (index === clip.frameCount) return undefined;
      const source = clip.frame(index);
      const output = new BitWriter();
      const coder = new ArithmeticEncoder(output);
      const { frame, analysis } = encodeFrame(coder, models, source, previous, settings);
      coder.finish();
      if (recorder?.forFrame(index)) explainFrame(recorder, frame, settings, source, analysis);
      previous = frame.decoded;
      const header = index === 0 ? [writeHeader(format, settings)] : [];
      const bytes = concatenate([...header, writePacket(output.finish())]);
      return { bytes, frames: [summarise(index++, bytes, frame)] };
    }

    const retune = (changed: RegionsSettings): Coder =>
      resume(changed, index, structuredClone(models), previous);
    return { format, gauges: GAUGES, next, retune, fork: () => retune(settings) };
  }

  return resume(chosen, 0, createModels());
}
