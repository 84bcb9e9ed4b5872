import { readFileSync } from 'node:fs';
import { Sources, type Storage } from '../src/lab/sources.ts';
import { memorySource } from '../src/media/byte-source.ts';
import { samplePath } from '../src/media/samples.ts';

/** The sample clips, and `files` by name. */
export function testStorage(files: Record<string, Uint8Array> = {}): Storage {
  return {
    sample: async (id) => memorySource(id, readFileSync(`public/${samplePath(id)}`)),
    file: async ({ name }) => memorySource(name, files[name]),
  };
}

let shared: Sources | undefined;

export function nodeSources(): Sources {
  return (shared ??= new Sources(testStorage()));
}
