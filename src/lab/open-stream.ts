/** A coded stream as footage: the pictures that its decoder shows. */
import { InputError } from '../core/input-error.ts';
import type { CodedFrame, Coder } from '../core/method/codec.ts';
import type { Picture } from '../core/picture/picture.ts';
import type { ByteSource } from '../media/byte-source.ts';
import type { Footage } from '../media/footage.ts';
import { checkHeldBytes } from '../media/limits.ts';
import { openFootage } from '../media/open.ts';
import { fitsRaw, type RawFormat } from '../media/raw.ts';
import { codecOfStream, STREAM_HEAD_BYTES } from './catalogue.ts';
import { unitsOf } from './coding.ts';

const CHECKPOINTS = 16;

/** A decoder needs its whole stream in memory. */
export function readStream(source: ByteSource): Uint8Array {
  checkHeldBytes(source.size, `${source.name} takes`);
  return source.read(0, source.size);
}

/** Opens what `openFootage` does, and the streams of every codec too. */
export async function openFootageOrStream(source: ByteSource, raw?: RawFormat): Promise<Footage> {
  const method = fitsRaw(source, raw) ? undefined : codecOfStream(source.read(0, STREAM_HEAD_BYTES));
  if (!method) return openFootage(source, raw);
  const { clip, notes } = decodedFootage((await method.load()).createDecoder(readStream(source)));
  return { clip, notes: [`${source.name} was decoded as ${method.id}.`, ...notes] };
}

/** Decodes once to find any damage and to leave checkpoints, and then again as frames are asked for. */
function decodedFootage(decoder: Coder): Footage {
  const { format } = decoder;
  const checkpoints = [{ next: 0, decoder: decoder.fork() }];
  const notes: string[] = [];
  let frameCount = 0;
  try {
    for (const { frames, warnings = [] } of unitsOf(decoder)) {
      notes.push(...warnings);
      frameCount += frames.length;
      if (frameCount >= (checkpoints.length * format.frameCount) / CHECKPOINTS && frames.length > 0)
        checkpoints.push({ next: frameCount, decoder: decoder.fork() });
    }
  } catch (error) {
    if (!(error instanceof InputError) || frameCount === 0) throw error;
    notes.push(`${error.message}. The frames before it were kept.`);
  }
  if (frameCount === 0) throw new InputError('The stream holds no picture that can be decoded');

  let cursor = { next: 0, decoder: checkpoints[0].decoder.fork() };
  let latest: readonly CodedFrame[] = [];
  function frame(index: number): Picture {
    const nearest = checkpoints.findLast(({ next }) => next <= index) ?? checkpoints[0];
    if (index < cursor.next - latest.length || nearest.next > cursor.next) {
      cursor = { next: nearest.next, decoder: nearest.decoder.fork() };
      latest = [];
    }
    while (cursor.next <= index) {
      const unit = cursor.decoder.next();
      if (!unit) throw new RangeError(`There is no frame ${index}`);
      latest = unit.frames;
      cursor.next += latest.length;
    }
    return latest[index - (cursor.next - latest.length)].picture;
  }
  return { clip: { ...format, frameCount, frame }, notes };
}
