/** Makes a codec of a shape coder: a header, and then a packet for each frame. Statistics carry over. */
import { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import type { BitModels } from '../../entropy/binary.ts';
import { BitReader, BitWriter, concatenate } from '../../entropy/bits.ts';
import { Reader, Writer } from '../../entropy/two-way.ts';
import { withContext } from '../../input-error.ts';
import {
  totalBits,
  type Codec,
  type CodedFrame,
  type CodedUnit,
  type Coder,
  type Gauge,
} from '../../method/codec.ts';
import { parseParam, type Params } from '../../method/params.ts';
import { wrongPixels } from '../../metrics/shape.ts';
import { formatOf, type Clip } from '../../picture/clip.ts';
import { fullMask } from '../../picture/mask.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { readPacket, readStreamHeader, writePacket, writeStreamHeader } from '../container.ts';
import { explainDecoded, explainSource } from './explain/frame.ts';
import { pictureOfObjects } from './picture.ts';
import { createObjectNumberModels, type CodedShapes, type ShapeScheme } from './scheme.ts';

const VERSION = 1;

const WRONG_PIXELS: Gauge = {
  id: 'wrongPixels',
  label: 'Wrong pixels',
  unit: 'px',
  help: 'The pixels that the decoder gives to the wrong object, or wrongly to the background.',
  tone: 'red',
};

/** Where a coder stands between two frames. */
interface State<Models, Memory> {
  index: number;
  readonly numbers: BitModels;
  readonly models: Models;
  memory?: Memory;
}

function copyOf<Models, Memory>({ memory, ...rest }: State<Models, Memory>): State<Models, Memory> {
  return { ...structuredClone(rest), memory };
}

/** Moves the state past a frame that took `bytes`. */
function finish<Memory>(
  state: State<unknown, Memory>,
  { objects, bits, memory }: CodedShapes<Memory>,
  bytes: Uint8Array,
): CodedFrame {
  state.memory = memory;
  const bitsBy = { ...bits, header: 8 * bytes.length - totalBits(bits) };
  return { index: state.index++, picture: pictureOfObjects(objects), objects, bitsBy };
}

export function shapeCodec<Settings extends Params, Models, Memory>(
  scheme: ShapeScheme<Settings, Models, Memory>,
): Codec<Settings> {
  const start = (settings: Settings): State<Models, Memory> => ({
    index: 0,
    numbers: createObjectNumberModels(),
    models: scheme.createModels(settings),
  });

  function encoderAt(clip: Clip, settings: Settings, state: State<Models, Memory>): Coder {
    const format = formatOf(clip);
    const header = writeStreamHeader({
      codec: scheme.id,
      version: VERSION,
      format,
      settings: scheme.sent.map((key) => Number(settings[key])),
    });

    function next(offered?: Recorder): CodedUnit | undefined {
      const { index, numbers, models, memory } = state;
      if (index === clip.frameCount) return undefined;
      const recorder = offered?.forFrame(index);
      const source = clip.objects?.(index) ?? fullMask(clip);
      if (recorder) explainSource(recorder, clip, source);
      const output = new BitWriter();
      const coder = new ArithmeticEncoder(output);
      const coded = scheme.code(
        { io: new Writer(coder), size: format, settings, source, numbers, recorder },
        models,
        memory,
      );
      coder.finish();
      const packet = writePacket(output.finish());
      const bytes = index === 0 ? concatenate([header, packet]) : packet;
      if (recorder) explainDecoded(recorder, coded.objects, 8 * bytes.length, source);
      const readings = { [WRONG_PIXELS.id]: wrongPixels(source, coded.objects) };
      return { bytes, frames: [{ ...finish(state, coded, bytes), readings }] };
    }

    return { format, gauges: [WRONG_PIXELS], next, fork: () => encoderAt(clip, settings, copyOf(state)) };
  }

  function settingsFrom(sent: readonly number[]): Settings {
    const entries = Object.entries(scheme.params).map(([key, param]) => {
      const at = scheme.sent.indexOf(key);
      return [key, at < 0 ? param.default : parseParam(key, param, sent.at(at) ?? 'missing')];
    });
    return Object.fromEntries(entries) as Settings;
  }

  function createDecoder(stream: Uint8Array): Coder {
    const { header, end: headerEnd } = readStreamHeader(stream, scheme.id, VERSION);
    const { format } = header;
    const settings = withContext('The stream is damaged in its header', () => settingsFrom(header.settings));

    function decoderAt(offset: number, state: State<Models, Memory>): Coder {
      function next(offered?: Recorder): CodedUnit | undefined {
        const { index, numbers, models, memory } = state;
        if (index === format.frameCount) return undefined;
        const recorder = offered?.forFrame(index);
        const { payload, end } = readPacket(stream, offset, `frame ${index}`);
        const io = new Reader(new ArithmeticDecoder(new BitReader(payload)));
        const coded = withContext(`The stream is damaged in frame ${index}`, () =>
          scheme.code({ io, size: format, settings, numbers, recorder }, models, memory),
        );
        const bytes = stream.subarray(index === 0 ? 0 : offset, end);
        offset = end;
        if (recorder) explainDecoded(recorder, coded.objects, 8 * bytes.length);
        return { bytes, frames: [finish(state, coded, bytes)] };
      }

      return { format, next, fork: () => decoderAt(offset, copyOf(state)) };
    }

    return decoderAt(headerEnd, start(settings));
  }

  return { createEncoder: (clip, settings) => encoderAt(clip, settings, start(settings)), createDecoder };
}
