/** The `wavelet` codec: for each frame its shapes, if there are masks, and its embedded texture. */
import { concatenate } from '../../entropy/bits.ts';
import { InputError, withContext } from '../../input-error.ts';
import type { Codec, CodedFrame, CodedUnit, Coder } from '../../method/codec.ts';
import { formatOf, framesPerSecond, type Clip, type ClipFormat } from '../../picture/clip.ts';
import { areaOf } from '../../picture/mask.ts';
import type { Picture } from '../../picture/picture.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { writePacket } from '../container.ts';
import { watchFrame } from './explain/frame.ts';
import { composeFrame, decodeTexture, encodeTexture, objectsOf, type TexturedObject } from './frame.ts';
import type { WaveletSettings } from './params.ts';
import { readHeader, readShapes, writeHeader, writeShapes, type StreamSettings } from './stream.ts';
import { levelsFor } from './texture/object-planes.ts';
import {
  packetBytes,
  payloadWithin,
  readUnits,
  roundedUp,
  shortfallWarnings,
  type StoredUnit,
} from './units.ts';

function decodeFrame(
  { head, body, bytes }: Omit<StoredUnit, 'isCutShort'>,
  index: number,
  settings: StreamSettings,
  recorder?: Recorder,
  source?: Picture,
): CodedFrame {
  const map = settings.content === 'frame' ? undefined : readShapes(head, settings.format);
  const objects = objectsOf(settings, map);
  const watcher = recorder && watchFrame(recorder, { settings, map, objects, source });
  decodeTexture(objects, settings, body, watcher?.listen);
  const picture = composeFrame(objects, settings);
  const [shape, texture] = [8 * head.length, 8 * body.length];
  watcher?.finish(picture, shape, texture);
  return {
    index,
    picture,
    objects: map,
    bitsBy: { motion: 0, shape, texture, header: 8 * bytes.length - shape - texture },
  };
}

/** The bytes of texture that a frame may have beside `fixed` bytes of headers and shape. */
function textureLimit(
  { bpp, kbps }: WaveletSettings,
  format: ClipFormat,
  objects: readonly TexturedObject[],
  fixed: number,
  index: number,
): number {
  if (bpp === 0 && kbps === 0) return Infinity;
  const pixels = objects.reduce((sum, { mask }) => sum + areaOf(mask), 0);
  if (pixels === 0) return 0;
  const [rate, bytesPerRate, unit] =
    bpp > 0 ? [bpp, pixels / 8, 'bits per pixel'] : [kbps, 125 / framesPerSecond(format.frameRate), 'kbit/s'];
  const limit = payloadWithin(Math.floor(rate * bytesPerRate) - fixed);
  if (limit >= 0) return limit;
  const lowest = roundedUp((fixed + packetBytes(0)) / bytesPerRate);
  throw new InputError(
    `${rate} ${unit} is too low: the headers and shapes of frame ${index} need ${lowest} ${unit}`,
  );
}

function createEncoder(clip: Clip, chosen: WaveletSettings, index = 0): Coder {
  const format = formatOf(clip);
  const settings: StreamSettings = {
    format,
    coder: chosen.coder,
    filter: chosen.filter,
    levels: chosen.levels || levelsFor(clip),
    content: !clip.objects ? 'frame' : chosen.background ? 'objects and background' : 'objects',
    step: chosen.bpp > 0 || chosen.kbps > 0 ? 1 : 4 * chosen.q,
  };

  function next(recorder?: Recorder): CodedUnit | undefined {
    if (index === format.frameCount) return undefined;
    const [source, map] = [clip.frame(index), clip.objects?.(index)];
    const head = map ? writeShapes(map) : new Uint8Array();
    const fixed = concatenate([
      ...(index === 0 ? [writeHeader(settings)] : []),
      ...(map ? [writePacket(head)] : []),
    ]);
    const objects = objectsOf(settings, map, source);
    const body = encodeTexture(objects, settings, textureLimit(chosen, format, objects, fixed.length, index));
    const bytes = concatenate([fixed, writePacket(body)]);
    const frame = decodeFrame({ head, body, bytes }, index, settings, recorder?.forFrame(index), source);
    index++;
    return { bytes, frames: [frame] };
  }

  const retune = (changed: WaveletSettings): Coder => createEncoder(clip, changed, index);
  return { format, next, retune, fork: () => retune(chosen) };
}

function createDecoder(stream: Uint8Array): Coder {
  const { settings, end } = readHeader(stream);
  const promised = settings.format.frameCount;
  const units = readUnits(stream, end, promised, 'frame', settings.content !== 'frame');
  const format = { ...settings.format, frameCount: units.length };

  function resume(index: number): Coder {
    function next(recorder?: Recorder): CodedUnit | undefined {
      if (index === units.length) return undefined;
      const unit = units[index];
      const frame = withContext(`The stream is damaged in frame ${index}`, () =>
        decodeFrame(unit, index, settings, recorder?.forFrame(index)),
      );
      const warnings = ++index === units.length ? shortfallWarnings(units, units.length, promised) : [];
      return { bytes: unit.bytes, frames: [frame], warnings };
    }
    return { format, next, fork: () => resume(index) };
  }
  return resume(0);
}

export const wavelet: Codec<WaveletSettings> = { createEncoder, createDecoder };
