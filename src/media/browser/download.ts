/** Fetches a file from an address that the user gave, or from the course folder. */
import { InputError } from '../../core/input-error.ts';
import { checkHeldBytes, MAX_HELD_BYTES } from '../limits.ts';

export function parseAddress(text: string): URL {
  if (/^https?:\/\//i.test(text.trim()) && URL.canParse(text.trim())) return new URL(text.trim());
  throw new InputError(`"${text}" is not a web address; it must start with https:// or http://`);
}

function fileNameIn({ pathname, host }: URL): string {
  const name = pathname.slice(pathname.lastIndexOf('/') + 1) || host;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** `onProgress` is given the bytes so far, and the total if the server states it. */
export async function downloadFile(
  url: URL,
  signal?: AbortSignal,
  onProgress?: (bytes: number, total?: number) => void,
): Promise<File> {
  const name = fileNameIn(url);
  const response = await fetch(url, { signal, referrerPolicy: 'no-referrer' }).catch(() => {
    signal?.throwIfAborted();
    // Browsers do not let a page know which of the two it was.
    throw new InputError(
      `${url.host} cannot be reached, or does not let other sites read its files. Download ${name}, and open it as a file`,
    );
  });
  const total = Number(response.headers.get('content-length')) || undefined;
  try {
    if (!response.ok) throw new InputError(`${url.host} answered ${response.status} when asked for ${name}`);
    if (response.headers.get('content-type')?.startsWith('text/html'))
      throw new InputError(`That address is a web page; give the address of the file itself`);
    checkHeldBytes(total ?? 0, `${name} takes`);
  } catch (error) {
    await response.body?.cancel();
    throw error;
  }

  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      bytes += piece.length;
      if (bytes > MAX_HELD_BYTES) return controller.error();
      onProgress?.(bytes, total);
      controller.enqueue(piece);
    },
  });
  const blob = await new Response(response.body?.pipeThrough(counter)).blob().catch(() => {
    signal?.throwIfAborted();
    checkHeldBytes(bytes, `${name} takes`);
    throw new InputError(`The download of ${name} broke off`);
  });
  return new File([blob], name);
}
