import { concatenate } from '../core/entropy/bits.ts';
import { InputError } from '../core/input-error.ts';
import { memorySource, viewOf, type ByteSource } from './byte-source.ts';
import { checkHeldBytes } from './limits.ts';

/** Deflate cannot shrink anything further than this. */
export const HIGHEST_DEFLATE_RATIO = 1032;

const PIECE_BYTES = 1 << 16;

export function unzippedName(name: string): string {
  return name.replace(/\.gz$/i, '');
}

export function damagedGzip(name: string): InputError {
  return new InputError(`${name} is a damaged or cut gzip file`);
}

/** Unpacks into memory, since a gzip file cannot be entered in the middle. */
export async function gunzip(source: ByteSource): Promise<ByteSource> {
  const { name, size } = source;
  // The last four bytes state the unpacked size, unless the file is cut.
  const stated = size < 4 ? 0 : viewOf(source.read(size - 4, 4)).getUint32(0, true);
  if (stated > HIGHEST_DEFLATE_RATIO * size) throw damagedGzip(name);
  checkHeldBytes(stated, `${name} is cut short, or unpacks to`);

  let offset = 0;
  const packed = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < size) controller.enqueue(new Uint8Array(source.read(offset, PIECE_BYTES)));
      else controller.close();
      offset += PIECE_BYTES;
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  const pieces: Uint8Array[] = [];
  try {
    for (let total = 0, next = await reader.read(); !next.done; next = await reader.read()) {
      checkHeldBytes((total += next.value.length), `${name} unpacks to`);
      pieces.push(next.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error instanceof InputError ? error : damagedGzip(name);
  }
  return memorySource(unzippedName(name), concatenate(pieces));
}
