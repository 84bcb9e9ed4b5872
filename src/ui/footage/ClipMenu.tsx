import { useEffect, useState, type ReactElement } from 'react';
import { InputError } from '../../core/input-error.ts';
import { counted } from '../../core/trace/wording.ts';
import { describeOrigin } from '../../lab/describe.ts';
import type { Origin } from '../../lab/experiment.ts';
import { FOLDER_INDEX, FOLDER_PATH } from '../../media/folder.ts';
import { SAMPLES } from '../../media/samples.ts';
import { SCENES } from '../../media/scenes/scenes.ts';
import { Menu, MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { pickFiles } from '../controls/pick-files.ts';
import { useExperiment } from '../store/experiment.ts';
import { attempt } from '../store/notices.ts';
import { askAbout, openSource } from './open.ts';
import { useSourceInfo } from './useSourceInfo.ts';

const SCENE_NOISE = 1;

/** The names of the clips in the site's course folder. */
function useFolder(): string[] {
  const [names, setNames] = useState<string[]>([]);
  useEffect(() => {
    fetch(FOLDER_INDEX)
      .then((response) => response.json())
      .then((list: unknown) =>
        setNames(Array.isArray(list) ? list.filter((name) => typeof name === 'string') : []),
      )
      .catch(() => undefined);
  }, []);
  return names;
}

async function fetchFromFolder(name: string): Promise<Blob> {
  const response = await fetch(FOLDER_PATH + encodeURIComponent(name)).catch(() => undefined);
  if (!response?.ok) throw new InputError(`${name} could not be loaded from the course folder`);
  return response.blob();
}

export function ClipMenu({ onFile }: { onFile: (name: string, blob: Blob) => Promise<void> }): ReactElement {
  const source = useExperiment((experiment) => experiment.source);
  const format = useSourceInfo()?.format;
  const folder = useFolder();
  const { origin } = source;

  const item = (choice: Exclude<Origin, { kind: 'file' }>, title: string, summary: string): ReactElement => (
    <MenuItem
      key={choice.id}
      title={title}
      detail={summary}
      checked={origin.kind === choice.kind && origin.id === choice.id}
      onSelect={() => attempt(() => openSource({ origin: choice, selection: {} }))}
    />
  );
  const browse = async (): Promise<void> => {
    const [file] = await pickFiles();
    if (file) await onFile(file.name, file);
  };

  const details = format
    ? ` · ${format.width}×${format.height} · ${counted(format.frameCount, 'frame')}`
    : '';
  return (
    <Menu name="Clip" align="end" button={describeOrigin(origin) + details}>
      <MenuItem
        title="Open a file…"
        detail="A clip or a saved stream. Or drop it on the page."
        onSelect={() => attempt(browse)}
      />
      <MenuItem
        title="Adjust this clip…"
        detail="Trim, frame step, size and noise."
        onSelect={() => askAbout(source)}
      />
      {folder.length > 0 && (
        <MenuGroup title="Course folder">
          {folder.map((name) => (
            <MenuItem
              key={name}
              title={name}
              onSelect={() => attempt(async () => onFile(name, await fetchFromFolder(name)))}
            />
          ))}
        </MenuGroup>
      )}
      <MenuGroup title="Real footage">
        {SAMPLES.map(({ id, title, summary }) => item({ kind: 'sample', id }, title, summary))}
      </MenuGroup>
      <MenuGroup title="Generated, with true motion">
        {SCENES.map(({ id, title, summary }) =>
          item({ kind: 'scene', id, noise: SCENE_NOISE }, title, summary),
        )}
      </MenuGroup>
    </Menu>
  );
}
