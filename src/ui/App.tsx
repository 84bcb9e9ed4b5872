import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';
import { MethodBench } from './benches/MethodBench.tsx';
import { Guard } from './controls/Guard.tsx';
import { DropZone } from './footage/DropZone.tsx';
import { ImportDialog } from './footage/ImportDialog.tsx';
import { openFile, useImport } from './footage/open.ts';
import { useDialog } from './shell/dialogs.ts';
import { KeysDialog } from './shell/KeysDialog.tsx';
import { Notices } from './shell/Notices.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { useView } from './store/experiment.ts';

export function App(): ReactElement {
  const bench = useView((view) => view.bench);
  const importing = useImport((state) => state.source);
  const dialog = useDialog((state) => state.open);
  return (
    <Tooltip.Provider delayDuration={300}>
      <div className="lab" data-bench={bench}>
        <TopBar />
        <Guard subject="This bench" input={bench}>
          {bench === 'encode' && <MethodBench bench="encode" kind="codec" title="Codec" />}
          {bench === 'motion' && <MethodBench bench="motion" kind="motion" title="Estimator" />}
        </Guard>
      </div>
      <DropZone onFile={openFile} />
      {importing && <ImportDialog source={importing} />}
      {dialog === 'keys' && <KeysDialog />}
      <Notices />
    </Tooltip.Provider>
  );
}
