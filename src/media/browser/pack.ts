/** Packs the pictures that a user chose into one zip file, so that they can be kept and named like any clip. */
import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '../../core/input-error.ts';
import { naturalOrder } from '../folder.ts';
import { checkHeldBytes } from '../limits.ts';
import { TRUE_FLOW_NAME } from '../stills/true-flow.ts';

export interface LooseFile {
  /** With a slash after each folder. */
  readonly path: string;
  readonly blob: Blob;
}

/** Without the Zip64 extension, which fflate does not write. */
const MOST_FILES = 0xffff;
/** The same pictures must give the same bytes, since a file is known by its hash. */
const FIXED_DATE = new Date(2000, 0, 1);

/** A `.flo` points from the first picture to the second, and the lab's vectors point back. So the two change places. */
function withTrueFlow(pictures: readonly LooseFile[], flow: LooseFile): LooseFile[] {
  const reversed = pictures.toSorted((a, b) => naturalOrder(b.path, a.path));
  return [
    ...reversed.map(({ path, blob }, index) => ({ path: `${index} ${path.replaceAll('/', ' ')}`, blob })),
    { path: TRUE_FLOW_NAME, blob: flow.blob },
  ];
}

/** `flow` is the true motion of a pair of pictures. */
export async function packPictures(pictures: readonly LooseFile[], flow?: LooseFile): Promise<Blob> {
  const files = flow ? withTrueFlow(pictures, flow) : pictures;
  if (files.length > MOST_FILES)
    throw new InputError(`That is more than the limit of ${MOST_FILES} pictures; zip them first`);
  checkHeldBytes(
    files.reduce((sum, { blob }) => sum + blob.size, 0),
    'The pictures take',
  );
  const pieces: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    pieces.push(new Blob([bytes]));
  });
  for (const { path, blob } of files.toSorted((a, b) => naturalOrder(a.path, b.path))) {
    const entry = Object.assign(new ZipPassThrough(path), { mtime: FIXED_DATE });
    zip.add(entry);
    entry.push(new Uint8Array(await blob.arrayBuffer()), true);
  }
  zip.end();
  return new Blob(pieces);
}
