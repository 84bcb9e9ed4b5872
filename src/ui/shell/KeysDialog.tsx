import type { ReactElement } from 'react';
import { Modal } from '../controls/Modal.tsx';
import { showDialog } from './dialogs.ts';
import { SHORTCUTS } from './keys.ts';

export function KeysDialog(): ReactElement {
  return (
    <Modal title="Keys" onClose={() => showDialog(undefined)}>
      <dl className="shortcuts">
        {SHORTCUTS.map(({ shown, purpose }) => (
          <div key={shown}>
            <dt>
              <kbd>{shown}</kbd>
            </dt>
            <dd>{purpose}</dd>
          </div>
        ))}
      </dl>
      <p className="aside">
        Positions are in pixels, x to the right and y down. A vector points from the current frame to its
        match in the reference.
      </p>
    </Modal>
  );
}
