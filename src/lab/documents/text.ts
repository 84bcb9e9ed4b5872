/** Our JSON documents as people save them: with or without a byte-order mark, in UTF-8 or UTF-16. */
import { InputError, messageOf } from '../../core/input-error.ts';

export const MAX_DOCUMENT_BYTES = 4_000_000;

/** JSON starts with an ASCII character, so a zero among the first two bytes means UTF-16 too. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Whether a file that starts with `head` could be one of our documents. */
export function looksLikeJson(head: Uint8Array): boolean {
  return /^\s*\{\s*("|\}|$)/.test(new TextDecoder(encodingOf(head)).decode(head));
}

export function parseJson(name: string, bytes: Uint8Array): unknown {
  if (bytes.length > MAX_DOCUMENT_BYTES)
    throw new InputError(`${name} is too large to be an experiment or a lesson`);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${name} is not text in UTF-8 or UTF-16; save it as UTF-8`);
  }
  if (text.trim() === '') throw new InputError(`${name} is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${messageOf(error)}`);
  }
}
