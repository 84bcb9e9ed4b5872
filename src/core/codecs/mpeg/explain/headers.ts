import { InputError } from '../../../input-error.ts';
import type { CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import type { StoredPicture } from '../stream/survey.ts';
import { opensClosedGroup, readPictureHeader, readSequence } from '../syntax/read-headers.ts';

/** Reads a picture's headers again, for their code words. Damage has been reported before, and just ends the list. */
export function logHeaders({ headers, header }: StoredPicture, log: CodeWordLog): CodeWordLog {
  try {
    readSequence(headers, log);
    opensClosedGroup(headers, log);
    readPictureHeader(headers, header.sequence, header.matrices, log);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return log;
}
