import type { ReactElement } from 'react';
import { findMethod } from '../../lab/catalogue.ts';
import { useBenchRuns } from '../benches/useBenchRuns.ts';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { attempt } from '../store/notices.ts';
import { saveProduct } from '../store/runner.ts';
import { download, fileName } from './download.ts';

export function ExportMenu(): ReactElement {
  const [{ slot, result }] = useBenchRuns();
  const id = result.extent?.method;
  const method = id === undefined ? undefined : findMethod(id);
  const save = (product: 'stream' | 'y4m', extension: string): void =>
    attempt(async () => download(fileName(extension, id ?? ''), await saveProduct(slot, product)));
  return (
    <Menu button="Export" align="end">
      {method?.kind === 'codec' && (
        <MenuItem title="The stream" onSelect={() => save('stream', method.extension)} />
      )}
      <MenuItem title="The decoded clip as Y4M" onSelect={() => save('y4m', 'y4m')} />
    </Menu>
  );
}
