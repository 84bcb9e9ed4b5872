/** SIMOC's encoder: a header, an intra frame, and then predicted frames, each in a packet of its own. */
import { ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { BitWriter, concatenate } from '../../entropy/bits.ts';
import { Writer } from '../../entropy/two-way.ts';
import type { CodedUnit, Coder } from '../../method/codec.ts';

import { formatOf, type Clip } from '../../picture/clip.ts';

import type { Recorder } from '../../trace/recorder.ts';
import { writePacket } from '../container.ts';
import type { History } from './change.ts';
import { encodePredictedFrame } from './encode-frame.ts';
import { explainFirstFrame } from './explain/intra.ts';
import { explainPredictedFrame } from './explain/predicted.ts';
import { writeFirstFrame } from './first-frame.ts';
import { streamSettingsOf, writeHeader } from './header.ts';
import type { SimocSettings } from './params.ts';
import {
  countBits,
  createSimocModels,
  memoryAfter,
  firstMemory,
  frameContext,
  type Memory,
  type Models,
  type PredictedFrame,
} from './stream.ts';
import { codeCut, looksLikeCut } from './tuned/cut.ts';
import { frameQuantiser } from './tuned/quantiser.ts';

interface EncoderMemory extends Memory {
  readonly history: History;
}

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
  const streamSettings = streamSettingsOf(settings);

  function next(offered?: Recorder): CodedUnit | undefined {
    if (index === clip.frameCount) return undefined;
    const recorder = offered?.forFrame(index);
    const source = clip.frame(index);
    const output = new BitWriter();
    const coder = new ArithmeticEncoder(output);
    let bits: Partial<PredictedFrame['bits']>;
    if (memory && settings.restartAtCuts) {
      const isCut = looksLikeCut(source, memory.picture, settings, frameQuantiser(streamSettings));
      if (codeCut(new Writer(coder), isCut)) memory = undefined;
    }
    if (memory) {
      const context = frameContext(models, memory, streamSettings, recorder !== undefined);
      const { frame, analysis, history } = encodePredictedFrame(
        coder,
        context,
        memory.history,
        source,
        settings,
        recorder?.focus,
      );
      if (recorder) explainPredictedFrame(recorder, frame, context, analysis);
      memory = { ...memoryAfter(frame), history };
      bits = frame.bits;
    } else {
      const frame = writeFirstFrame(coder, models.odds, streamSettings, {
        source,
        levelsByCost: settings.levelsByCost,
      });
      if (recorder) explainFirstFrame(recorder, frame, source);
      const history = { firstSource: source.y, firstDecoded: frame.decoded.y, lastSource: source.y };
      memory = { ...firstMemory(frame.decoded), history };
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
