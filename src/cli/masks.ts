import { statSync } from 'node:fs';
import type { Entry } from '../media/byte-source.ts';
import { picturesAmong, unpacked } from '../media/masks.ts';
import { attempt, openFile } from './files.ts';
import { folderEntries } from './open-path.ts';

/** The pictures in a folder or a ZIP, in order, or the one picture that `path` is. */
export async function maskFiles(path: string): Promise<Entry[]> {
  const isFolder = attempt(`read ${path}`, () => statSync(path)).isDirectory();
  return isFolder ? picturesAmong(folderEntries(path)) : unpacked(await openFile(path));
}
