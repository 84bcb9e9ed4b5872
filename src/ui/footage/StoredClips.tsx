import { useEffect, useState, type ReactElement } from 'react';
import { describeOrigin } from '../../lab/describe.ts';
import type { Origin } from '../../lab/experiment.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { useExperiment } from '../store/experiment.ts';
import { forgetStoredFiles, recallFiles, storedClips } from '../store/files.ts';
import { attempt } from '../store/notices.ts';
import { openSource } from './open.ts';

const MOST_LISTED = 5;

async function reopen(origin: Origin): Promise<void> {
  const source = { origin, selection: {} };
  await recallFiles({ ...useExperiment.getState(), source });
  await openSource(source);
}

/** The menu items for the user's clips that this browser has kept. */
export function StoredClips(): ReactElement | null {
  const [origins, setOrigins] = useState<readonly Origin[]>([]);
  useEffect(() => void storedClips().then(setOrigins), []);
  if (origins.length === 0) return null;
  return (
    <MenuGroup title="Opened before">
      {origins.slice(0, MOST_LISTED).map((origin, index) => (
        <MenuItem key={index} title={describeOrigin(origin)} onSelect={() => attempt(() => reopen(origin))} />
      ))}
      <MenuItem
        title="Forget them"
        detail="Removes this browser's copies."
        onSelect={() => attempt(forgetStoredFiles)}
      />
    </MenuGroup>
  );
}
