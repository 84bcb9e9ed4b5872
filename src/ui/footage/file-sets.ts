/** Several files at once: a folder, or pictures that were chosen or dropped together. */
import { InputError } from '../../core/input-error.ts';
import type { LooseFile } from '../../media/browser/pack.ts';
import { memorySource } from '../../media/byte-source.ts';
import { isClipName, isHidden, isPictureName } from '../../media/folder.ts';
import { isStill, kindOfFile, SIGNATURE_BYTES } from '../../media/kind.ts';
import { changeView } from '../store/experiment.ts';
import { notify } from '../store/notices.ts';
import { footageTask } from './footage-worker.ts';

export type OpenFile = (name: string, blob: Blob) => Promise<void>;

export function looseFiles(files: Iterable<File>): LooseFile[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, blob: file }));
}

/** It must be called during the drop event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<LooseFile[]> {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return looseFiles(transfer.files);
  return (await Promise.all(entries.map(filesIn))).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<LooseFile[]> {
  const path = entry.fullPath.slice(1);
  if (isHidden(path)) return [];
  if (entry.isFile)
    return [
      {
        path,
        blob: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      },
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: LooseFile[] = [];
  // Each call gives only the next hundred or so.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const file of (await Promise.all(batch.map(filesIn))).flat()) files.push(file);
  }
}

async function picturesAmong(files: readonly LooseFile[]): Promise<LooseFile[]> {
  const named = files.filter(({ path }) => isPictureName(path));
  if (named.length > 0) return named;
  const heads = await Promise.all(files.map(({ blob }) => blob.slice(0, SIGNATURE_BYTES).arrayBuffer()));
  return files.filter(({ path }, index) =>
    isStill(kindOfFile(memorySource(path, new Uint8Array(heads[index])))),
  );
}

/** One file is opened as it is. Several pictures become the frames of a clip. */
export async function openFiles(all: readonly LooseFile[], onFile: OpenFile): Promise<void> {
  const openAlone = ({ path, blob }: LooseFile): Promise<void> =>
    onFile(path.slice(path.lastIndexOf('/') + 1), blob);
  if (all.length === 1) return openAlone(all[0]);
  const files = all.filter(({ path }) => !isHidden(path));
  const pictures = await picturesAmong(files);
  const clips = files.filter(({ path }) => isClipName(path) && !isPictureName(path));
  if (pictures.length <= 1 && clips.length === 1) return openAlone(clips[0]);
  if (pictures.length <= 1 && clips.length > 1)
    throw new InputError(`That is ${clips.length} clips; open one at a time`);
  if (pictures.length === 0)
    throw new InputError('There are no clips or PNG, JPEG, BMP, PGM or PPM pictures among these files');

  const flows = files.filter(({ path }) => /\.flo$/i.test(path));
  const flow = pictures.length === 2 && flows.length === 1 ? flows[0] : undefined;
  const zip = await footageTask((worker) => worker.packPictures(pictures, flow));
  const folder = /^([^/]+)\//.exec(pictures[0].path)?.[1];
  await onFile(`${folder ?? 'pictures'}.zip`, zip);
  if (!flow) return;
  changeView({ bench: 'motion' });
  notify(
    `The two pictures changed places, so that vectors point the same way as the true ones in ${flow.path}.`,
  );
}
