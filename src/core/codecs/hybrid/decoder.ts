/** The decoder of a stream of pictures. It sees nothing but the bytes, and goes on after damage. */
import { BitReader } from '../../entropy/bits.ts';
import { heap } from '../../kernels/kernels.ts';
import type { CodedUnit, Coder } from '../../method/codec.ts';
import { createPicture, cropPicture } from '../../picture/picture.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { counted } from '../../trace/wording.ts';
import { explainFrame, explainLostFrame } from './explain/frame.ts';
import { Layout } from './layout.ts';
import { Mode } from './macroblocks.ts';
import type { Fault, Header, Memory, ReconstructedFrame, Standard } from './standard.ts';
import { surveyStream } from './survey.ts';
import { CodeWordLog, CodeWordReader } from './syntax/code-words.ts';
import { BitLedger } from './syntax/ledger.ts';
import type { Span } from './syntax/start-codes.ts';

interface State {
  readonly pictureIndex: number;
  readonly frameIndex: number;
  readonly memory?: Memory;
}

type Outcome = Omit<CodedUnit, 'bytes'> & { readonly memory?: Memory };

export function createHybridDecoder<H extends Header>(standard: Standard<H>, stream: Uint8Array): Coder {
  const { format, sightings } = surveyStream(standard, stream);
  const layout = new Layout({ width: format.width, height: format.height });
  const greyMemory = (): Memory => ({ reference: createPicture(layout.grid), time: 0 });

  function describeFault({ position, macroblock, cause }: Fault, frameIndex: number): string {
    const { columns } = layout.grid;
    const place =
      macroblock === undefined
        ? ''
        : `, macroblock ${macroblock % columns}, ${Math.floor(macroblock / columns)}`;
    return `Frame ${frameIndex}, byte ${Math.min(position >>> 3, stream.length)}${place}: ${cause}`;
  }

  function repeatFrame(
    { pictureIndex, frameIndex, memory }: State,
    span: Span,
    recorder?: Recorder,
  ): Outcome {
    const { position, refusal } = sightings[pictureIndex];
    const picture = cropPicture((memory ?? greyMemory()).reference, { x: 0, y: 0, ...layout.size });
    const warning = describeFault(
      { position, cause: `${refusal}, so the frame before is repeated` },
      frameIndex,
    );
    if (recorder?.frame === frameIndex) explainLostFrame(recorder, picture, warning);
    const [bitsBy] = new BitLedger().close(span.end - span.start);
    return { frames: [{ index: frameIndex, picture, bitsBy }], warnings: [warning], memory };
  }

  function decodeFrames(state: State, header: H, span: Span, recorder?: Recorder): Outcome {
    const { position, dataStart } = sightings[state.pictureIndex];
    const wanted = (recorder?.frame ?? -1) - state.frameIndex;
    const log =
      wanted === 0 || (wanted === 1 && header.timeBetween !== undefined) ? new CodeWordLog() : undefined;
    if (log) standard.readHeader(new CodeWordReader(new BitReader(stream, position), log), header);
    const stored = { stream, span, header, dataStart };
    const { frames, faults, memory } = standard.decodePicture(
      stored,
      layout,
      state.memory ?? greyMemory(),
      log,
    );

    const last = frames[frames.length - 1];
    const lastIndex = state.frameIndex + frames.length - 1;
    const warnings = faults.map((fault) => describeFault(fault, lastIndex));
    const lost = faults.length > 0 ? countMissing(last) : 0;
    if (lost > 0)
      warnings[warnings.length - 1] += `; the frame before stands in for ${counted(lost, 'macroblock')}`;
    if (!state.memory && last.type !== 'I') {
      warnings.push(
        `Frame ${state.frameIndex} is predicted from a picture that the stream lacks; grey stands in`,
      );
    }
    if (recorder && log) explainFrame(recorder, { frames, shown: wanted, words: log.words, warnings });
    const coded = frames.map(({ picture, bitsBy }, i) => ({ index: state.frameIndex + i, picture, bitsBy }));
    return { frames: coded, warnings, memory };
  }

  function resume(state: State): Coder {
    function next(recorder?: Recorder): CodedUnit | undefined {
      const { pictureIndex, frameIndex } = state;
      if (pictureIndex === sightings.length) return undefined;
      const { position, header } = sightings[pictureIndex];
      const end = sightings.at(pictureIndex + 1)?.position ?? 8 * stream.length;
      const span = { start: pictureIndex === 0 ? 0 : position, end };
      const { memory, frames, warnings } = header
        ? heap.scope(() => decodeFrames(state, header, span, recorder))
        : repeatFrame(state, span, recorder);
      state = { pictureIndex: pictureIndex + 1, frameIndex: frameIndex + frames.length, memory };
      return { bytes: stream.subarray(span.start >>> 3, span.end >>> 3), frames, warnings };
    }
    return { format, next, fork: () => resume(state) };
  }

  return resume({ pictureIndex: 0, frameIndex: 0 });
}

function countMissing({ loop }: ReconstructedFrame): number {
  return loop.work.macroblocks.modes.filter((mode) => mode === Mode.missing).length;
}
