import { openFile } from '../footage/open.ts';
import { isDocument, openDocumentFile } from '../store/documents.ts';

/** Opens a file of any kind that the lab knows: footage, a stream, an experiment or a lesson. */
export async function openAnything(name: string, blob: Blob): Promise<void> {
  await ((await isDocument(name, blob)) ? openDocumentFile : openFile)(name, blob);
}
