/** Opens a file as footage. Its kind is told from its content, not its extension. */
import { gunzipSync } from 'fflate';
import { InputError, messageOf } from '../core/input-error.ts';
import { memorySource, readText, type ByteSource } from './byte-source.ts';
import type { Footage } from './footage.ts';
import { openRaw, sizeInName, type RawFormat } from './raw.ts';
import { openY4m, Y4M_MAGIC } from './y4m.ts';

type FileKind = 'y4m' | 'gzip' | 'still' | 'compressed video' | 'unknown';

export function kindOfFile(source: ByteSource): FileKind {
  const head = readText(source, 0, 12);
  if (head.startsWith(Y4M_MAGIC)) return 'y4m';
  if (head.startsWith('\x1f\x8b\x08')) return 'gzip';
  if (head.startsWith('\x89PNG') || head.startsWith('\xff\xd8\xff') || /^P[56]\s/.test(head)) return 'still';
  if (head.startsWith('ftyp', 4) || head.startsWith('\x1a\x45\xdf\xa3')) return 'compressed video';
  return 'unknown';
}

/** With `raw`, a file that has no header of its own is read in that format. */
export async function openFootage(source: ByteSource, raw?: RawFormat): Promise<Footage> {
  if (source.size === 0) throw new InputError(`${source.name} is empty`);
  const kind = kindOfFile(source);
  if (kind === 'y4m') return openY4m(source);
  if (kind === 'gzip') return openFootage(gunzip(source), raw);
  if (raw) return openRaw(source, raw);
  if (kind === 'still') return (await import('./stills.ts')).openStills(1, () => source);
  if (kind === 'compressed video') {
    throw new InputError(
      `${source.name} is compressed video; convert it to Y4M first, as in "ffmpeg -i IN OUT.y4m"`,
    );
  }
  const size = /\.y4m$/i.test(source.name) ? undefined : sizeInName(source.name);
  if (size) return openRaw(source, size);
  throw new InputError(
    `${source.name} is not Y4M (it does not start with ${Y4M_MAGIC}) or a picture; if it is raw video, give its size (--raw WxH)`,
  );
}

function gunzip(source: ByteSource): ByteSource {
  try {
    return memorySource(source.name.replace(/\.gz$/i, ''), gunzipSync(source.read(0, source.size)));
  } catch (error) {
    throw new InputError(`${source.name} is a damaged or cut gzip file (${messageOf(error)})`);
  }
}
