/** What `test/stored` keeps of each of our stream formats, and how a result is told from another. */
import { createHash } from 'node:crypto';
import type { Params } from '../../src/core/method/params.ts';
import { decode, writeY4m } from '../../src/index.ts';

export const STORED = 'test/stored';
export const RESULTS = `${STORED}/streams.json`;

export interface StoredStream {
  readonly name: string;
  readonly method: string;
  readonly preset?: string;
  readonly params?: Params;
}

/** Besides each method at its defaults and presets: settings that bring syntax of their own. */
export const VARIANTS: readonly StoredStream[] = [
  { name: 'objects-b-planes', method: 'objects', params: { bFrames: 2, feather: 2 } },
  { name: 'regions-sa-dct', method: 'regions', params: { transform: 'regions' } },
  ...['speck', 'spiht', 'zerotree'].map((coder) => ({
    name: `wavelet-${coder}`,
    method: 'wavelet',
    params: { coder },
  })),
];

export async function digestOfPictures(stream: Uint8Array): Promise<string> {
  return createHash('sha256')
    .update(writeY4m((await decode(stream)).clip))
    .digest('hex')
    .slice(0, 16);
}
