import type { ReactElement } from 'react';
import type { FileReference } from '../../lab/experiment.ts';
import { attempt } from '../store/notices.ts';
import { openStored } from './open.ts';

/** Makes the pictures of a stream that is being inspected the open clip. */
export function UseAsFootage({ file }: { readonly file: FileReference }): ReactElement {
  return (
    <button className="button" onClick={() => attempt(() => openStored(file))}>
      Use its pictures as the clip
    </button>
  );
}
