/** The reference footage, which is not part of the project. Tests that need it use `describe.skipIf(!hasData)`. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const root = process.env.CODECLAB_DATA ?? '';

export const hasData = root !== '';

export function dataPath(...parts: string[]): string {
  if (!hasData) throw new Error('Set CODECLAB_DATA to the folder of reference footage; see docs/results.md.');
  return join(root, ...parts);
}

/** The names in one of its folders, or none without the data. */
export function dataFiles(folder: string): string[] {
  return hasData ? readdirSync(dataPath(folder)).sort() : [];
}
