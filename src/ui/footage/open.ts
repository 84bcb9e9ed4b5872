/** Opening what the user brings. Nothing on screen changes until it is known to work. */
import { create } from 'zustand';
import { InputError } from '../../core/input-error.ts';
import { codecOfStream, STREAM_HEAD_BYTES } from '../../lab/catalogue.ts';
import { DEFAULT_EXPERIMENT, type Source } from '../../lab/experiment.ts';
import { memorySource } from '../../media/byte-source.ts';
import { NAMED_SIZES } from '../../media/notation.ts';
import { kindOfFile } from '../../media/kind.ts';
import { sizeInName } from '../../media/raw.ts';
import { changeView, setLiveRun, setSource, useExperiment } from '../store/experiment.ts';
import { addFile } from '../store/files.ts';
import { notify } from '../store/notices.ts';
import { runTask } from '../store/pool.ts';

/** The source that the import dialog is about, while it is open. */
export const useImport = create<{ readonly source?: Source }>(() => ({}));

export function askAbout(source: Source | undefined): void {
  useImport.setState({ source });
}

/** Makes `source` the open clip, and says what was converted or left out. */
export async function openSource(source: Source): Promise<void> {
  const { notes } = await runTask((lab) => lab.preview(source));
  const { live } = useExperiment.getState();
  // Someone who opens a clip wants to see it, not the stream from before.
  if ('file' in live.encode && !live.encode.measured) setLiveRun('encode', DEFAULT_EXPERIMENT.live.encode);
  setSource(source);
  if (notes.length > 0) notify(notes.join(' '));
}

async function openStream(name: string, blob: Blob): Promise<void> {
  const run = { file: await addFile(name, blob), measured: false };
  const { source } = useExperiment.getState();
  await runTask((lab) => lab.check({ source, run }));
  setLiveRun('encode', run);
  changeView({ bench: 'encode' });
}

const RAW_NAME = /\.(yuv|raw|i420|iyuv|s?qcif|4?cif|sif)$/i;

/** Opens a clip or a stream, by its content. Raw video goes through the dialog, since its size is a guess. */
export async function openFile(name: string, blob: Blob): Promise<void> {
  if (blob.size === 0) throw new InputError(`${name} is empty`);
  const head = new Uint8Array(await blob.slice(0, STREAM_HEAD_BYTES).arrayBuffer());
  if (codecOfStream(head)) return openStream(name, blob);

  const isRaw = kindOfFile(memorySource(name, head)) === 'unknown';
  if (isRaw && !RAW_NAME.test(name) && !sizeInName(name)) {
    throw new InputError(
      `${name} is not Y4M, a picture or a known stream. Raw I420 video needs a name that ends in .yuv`,
    );
  }
  const origin = { kind: 'file', ...(await addFile(name, blob)) } as const;
  if (isRaw)
    askAbout({ origin: { ...origin, raw: sizeInName(name) ?? NAMED_SIZES.get('qcif') }, selection: {} });
  else await openSource({ origin, selection: {} });
}
