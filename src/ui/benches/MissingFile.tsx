import type { ReactElement } from 'react';
import { InputError } from '../../core/input-error.ts';
import type { FileReference } from '../../lab/experiment.ts';
import { pickFiles } from '../controls/pick-files.ts';
import { useExperiment } from '../store/experiment.ts';
import { addFile } from '../store/files.ts';
import { attempt } from '../store/notices.ts';

async function supply(wanted: FileReference): Promise<void> {
  const [file] = await pickFiles();
  if (!file) return;
  const { hash } = await addFile(file.name, file);
  if (wanted.hash === hash) return;
  if (wanted.hash !== undefined) {
    throw new InputError(
      `${file.name} is not the ${wanted.name} that this experiment was made with: its contents differ`,
    );
  }
  // An experiment that was written by hand names its file without a hash, so any file will do.
  const withHash = <Reference extends FileReference>(reference: Reference): Reference =>
    reference.name === wanted.name && reference.hash === undefined ? { ...reference, hash } : reference;
  useExperiment.setState(({ source, runs }) => ({
    source: source.origin.kind === 'file' ? { ...source, origin: withHash(source.origin) } : source,
    runs: runs.map((run) => ('file' in run ? { ...run, file: withHash(run.file) } : run)),
  }));
}

/** Asks for a file that the experiment names but this browser does not have. */
export function MissingFile({ file }: { file: FileReference }): ReactElement {
  return (
    <div className="banner" role="alert">
      <span>
        This experiment uses {file.name}. Footage never travels with a link, so it has to be opened here.
      </span>
      <button className="button" onClick={() => attempt(() => supply(file))}>
        Choose the file…
      </button>
    </div>
  );
}
