import { describeOrigin } from '../../lab/describe.ts';
import { writeCsv, type Cell } from '../../media/csv.ts';
import { useExperiment } from '../store/experiment.ts';

/** A name that any file system takes. */
export function safeName(words: string, extension: string): string {
  const stem = words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
  return `${stem.slice(0, 100) || 'codeclab'}.${extension}`;
}

/** A name from the clip's name and `parts`. */
export function fileName(extension: string, ...parts: (string | number)[]): string {
  const clip = describeOrigin(useExperiment.getState().source.origin).replace(/(\.\w{1,4})+$/, '');
  return safeName([clip, ...parts].join('-'), extension);
}

/** Long enough for any browser to have started the download. */
const URL_LIFETIME_MS = 60_000;

export function download(name: string, contents: BlobPart, type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

export function downloadCsv(title: string, rows: readonly (readonly Cell[])[]): void {
  download(fileName('csv', title), writeCsv(rows), 'text/csv');
}

export function downloadSvg(title: string, svg: SVGSVGElement): void {
  download(fileName('svg', title), new XMLSerializer().serializeToString(svg), 'image/svg+xml');
}
