/** Opening experiments and lessons, from files and links. A bad one leaves the present work alone. */
import { withContext } from '../../core/input-error.ts';
import { formatOfDocument, readDocument } from '../../lab/documents/envelope.ts';
import { EXPERIMENT } from '../../lab/documents/experiment-document.ts';
import { LESSON } from '../../lab/documents/lesson-document.ts';
import { looksLikeJson, MAX_DOCUMENT_BYTES, parseJson } from '../../lab/documents/text.ts';
import { loadExperiment } from './experiment.ts';
import { importLesson } from './lessons.ts';

/** `subject` starts the message if the document is refused. */
export async function openDocument(subject: string, read: () => unknown): Promise<void> {
  const within = <Result>(work: () => Result): Result => withContext(`${subject} cannot be opened`, work);
  const json = within(read);
  if (formatOfDocument(json) === LESSON.format) await importLesson(within(() => readDocument(LESSON, json)));
  else await loadExperiment(within(() => readDocument(EXPERIMENT, json)));
}

const HEAD_BYTES = 256;

export async function isDocument(name: string, blob: Blob): Promise<boolean> {
  return (
    /\.json$/i.test(name) || looksLikeJson(new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer()))
  );
}

export async function openDocumentFile(name: string, blob: Blob): Promise<void> {
  const bytes = new Uint8Array(await blob.slice(0, MAX_DOCUMENT_BYTES + 1).arrayBuffer());
  await openDocument(name, () => parseJson('it', bytes));
}
