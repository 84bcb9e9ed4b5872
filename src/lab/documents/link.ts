/** A document in the fragment of an address, which a browser never sends to the server: its JSON, gzipped, in base64url. */
import { gunzipSync, gzipSync } from 'fflate';
import { InputError } from '../../core/input-error.ts';
import { crc32 } from '../../media/crc32.ts';
import { MAX_DOCUMENT_BYTES, parseJson } from './text.ts';

const PREFIX = '#z=';
const GZIP_TRAILER_BYTES = 8;

export function toFragment(json: object): string {
  const packed = gzipSync(new TextEncoder().encode(JSON.stringify(json)), { mtime: 0 });
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function unpack(base64url: string): Uint8Array | undefined {
  try {
    const packed = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    const trailer = new DataView(packed.buffer, packed.length - GZIP_TRAILER_BYTES);
    const length = trailer.getUint32(4, true);
    if (length > MAX_DOCUMENT_BYTES) return undefined;
    const bytes = gunzipSync(packed, { out: new Uint8Array(length) });
    return crc32(bytes) === trailer.getUint32(0, true) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function fromFragment(fragment: string): unknown {
  if (!fragment.startsWith(PREFIX))
    throw new InputError('it is damaged, or from a newer codeclab: it does not start with "#z="');
  const bytes = unpack(fragment.slice(PREFIX.length));
  if (!bytes) throw new InputError('it is damaged or cut short; copy the whole of it again');
  return parseJson('its content', bytes);
}
