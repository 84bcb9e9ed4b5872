/** SIMOC's encoder: a header, an intra frame, and then predicted frames, each in a packet of its own. */
import { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitWriter, concatenate } from '../../entropy/bits.ts';
import type { CodedUnit, Coder } from '../../method/codec.ts';
import { finestStepOf } from '../../motion/block/estimate.ts';
import { formatOf, type Clip } from '../../picture/clip.ts';
import { intersection } from '../../picture/mask.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { writePacket } from '../container.ts';
import { encodePredictedFrame, type EncoderMemory } from './encode-frame.ts';
import { explainIntraFrame } from './explain/intra.ts';
import { explainPredictedFrame } from './explain/predicted.ts';
import { writeIntraFrame } from './intra.ts';
import type { SimocSettings } from './params.ts';
import {
  countBits,
  createSimocModels,
  memoryAfter,
  writeHeader,
  type Models,
  type PredictedFrame,
} from './stream.ts';

export function createEncoder(clip: Clip, settings: SimocSettings): Coder {
  return resume(clip, settings, 0, createSimocModels(), undefined);
}

function resume(
  clip: Clip,
  settings: SimocSettings,
  index: number,
  models: Models,
  memory: EncoderMemory | undefined,
): Coder {
  const format = formatOf(clip);
  const streamSettings = { ...settings, finestStep: finestStepOf(settings) };

  function next(offered?: Recorder): CodedUnit | undefined {
    if (index === clip.frameCount) return undefined;
    const recorder = offered?.forFrame(index);
    const source = clip.frame(index);
    const output = new BitWriter();
    const coder = new ArithmeticEncoder(output);
    let bits: Partial<PredictedFrame['bits']>;
    if (memory) {
      const { frame, analysis } = encodePredictedFrame(
        coder,
        models,
        memory,
        source,
        settings,
        recorder?.focus,
      );
      if (recorder) explainPredictedFrame(recorder, frame, streamSettings, analysis);
      // Only fresh change is remembered, or the changed area could only ever grow.
      const moved = intersection(analysis.change.detected, frame.classes.moving);
      memory = { ...memoryAfter(frame, streamSettings), history: { ...memory.history, moved } };
      bits = frame.bits;
    } else {
      const frame = writeIntraFrame(coder, source, settings.q);
      if (recorder) explainIntraFrame(recorder, frame, settings.q, source);
      memory = {
        picture: frame.decoded,
        vertices: [],
        history: { firstSource: source.y, firstDecoded: frame.decoded.y },
      };
      bits = { colour: frame.bits };
    }
    coder.finish();
    const packet = writePacket(output.finish());
    const bytes = index === 0 ? concatenate([writeHeader(format, streamSettings), packet]) : packet;
    return { bytes, frames: [{ index: index++, picture: memory.picture, bitsBy: countBits(bytes, bits) }] };
  }

  const retune = (changed: SimocSettings): Coder =>
    resume(clip, changed, index, structuredClone(models), memory);
  return { format, next, retune, fork: () => retune(settings) };
}
