/** Masks as picture files. Black is the background, and object n has the grey level 256 − n. */
import { encode } from 'fast-png';
import { InputError } from '../core/input-error.ts';
import type { ObjectMap, Partition } from '../core/picture/partition.ts';
import type { ByteSource, Entry } from './byte-source.ts';
import { isHidden, isPictureName, naturalOrder } from './folder.ts';
import { kindOfFile } from './kind.ts';
import { zipEntries } from './zip.ts';

export function writeMask({ width, height, data }: ObjectMap): Uint8Array {
  return encode({ width, height, channels: 1, data: data.map((number) => number && 256 - number) });
}

/** Each region's number as a grey level, in 16 bits if 8 are too few. */
export function writeRegions({ width, height, labels, count }: Partition): Uint8Array {
  if (count > 1 << 16) throw new InputError(`A PNG cannot number ${count} regions; merge them first`);
  const isDeep = count > 256;
  return encode({
    width,
    height,
    channels: 1,
    depth: isDeep ? 16 : 8,
    data: isDeep ? Uint16Array.from(labels) : Uint8Array.from(labels),
  });
}

export function maskFileName(frame: number): string {
  return `${String(frame).padStart(5, '0')}.png`;
}

/** A ZIP stands for its contents, and any other file for itself. */
export function unpacked(file: ByteSource): Entry[] {
  return kindOfFile(file) === 'zip'
    ? picturesAmong(zipEntries(file))
    : [{ path: file.name, open: () => file }];
}

export function picturesAmong(entries: readonly Entry[]): Entry[] {
  return entries
    .filter(({ path }) => isPictureName(path) && !isHidden(path))
    .sort((a, b) => naturalOrder(a.path, b.path));
}
