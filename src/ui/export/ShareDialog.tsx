import type { ReactElement } from 'react';
import { asDocument } from '../../lab/documents/envelope.ts';
import { EXPERIMENT } from '../../lab/documents/experiment-document.ts';
import { CopyBox } from '../controls/CopyBox.tsx';
import { Modal } from '../controls/Modal.tsx';
import { showDialog } from '../shell/dialogs.ts';
import { linkTo } from '../store/address.ts';
import { useExperiment } from '../store/experiment.ts';

export default function ShareDialog(): ReactElement {
  const experiment = useExperiment();
  const { origin } = experiment.source;
  return (
    <Modal title="Share this view" onClose={() => showDialog(undefined)}>
      <CopyBox label="Link" text={linkTo(asDocument(EXPERIMENT, experiment))} />
      <p className="aside">
        The link brings back the clip, the settings, the frame, the stage, the zoom and the selection. The
        address bar always holds it too.
        {origin.kind === 'file' &&
          ` ${origin.name} does not travel with it: whoever opens the link is asked for that file.`}
      </p>
      <button className="button" onClick={() => showDialog('save-step')}>
        Save this view as a lesson step…
      </button>
    </Modal>
  );
}
