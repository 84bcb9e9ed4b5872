/** What is to be run on what, as plain data. */
import type { Params } from '../core/method/params.ts';
import type { RawFormat } from '../media/raw.ts';
import type { Selection } from '../media/selection.ts';

/** A file of the user's. Its bytes travel beside the description, never in it. */
export interface FileReference {
  /** Tells files of the same name apart. */
  readonly id: string;
  readonly name: string;
}

export type Origin =
  | { readonly kind: 'sample'; readonly id: string }
  | { readonly kind: 'scene'; readonly id: string; readonly noise: number }
  | ({ readonly kind: 'file'; readonly raw?: RawFormat } & FileReference);

export interface Source {
  readonly origin: Origin;
  readonly selection: Selection;
}

export interface RunSettings {
  readonly method: string;
  /** Every parameter of the method. */
  readonly params: Params;
}

/** A method on a clip, or the decoding of a saved stream, which is measured against `source` if that is given. */
export type Job =
  | { readonly source: Source; readonly settings: RunSettings }
  | { readonly source?: Source; readonly stream: FileReference };
