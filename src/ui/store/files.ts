/** The files that the user has opened, known by their hashes. */
import { create } from 'zustand';
import type { FileReference } from '../../lab/experiment.ts';
import { runTask, shareFile } from './pool.ts';

export const useFiles = create<{ readonly blobs: ReadonlyMap<string | undefined, Blob> }>(() => ({
  blobs: new Map(),
}));

/** Makes a file available to the workers, and gives the reference by which an experiment names it. */
export async function addFile(name: string, blob: Blob): Promise<FileReference> {
  const hash = await runTask((lab) => lab.fingerprint(blob));
  adoptFile(hash, blob);
  return { name, hash };
}

/** For a file whose hash is already known. */
export function adoptFile(hash: string, blob: Blob): void {
  shareFile(hash, blob);
  useFiles.setState(({ blobs }) => ({ blobs: new Map(blobs).set(hash, blob) }));
}
