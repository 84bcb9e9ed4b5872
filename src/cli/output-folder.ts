/** A folder of output files that appear together or not at all. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../core/input-error.ts';
import { attempt, removeAtExit } from './files.ts';
import { refuseOverwriting } from './output.ts';

/** `produce` writes files with the given `names`. Other files in an existing folder stay. */
export async function writeFolder(
  folder: string,
  names: readonly string[],
  inputs: readonly string[],
  produce: (write: (name: string, bytes: Uint8Array) => Promise<void>) => Promise<void>,
): Promise<void> {
  const action = `write ${folder}`;
  const exists = existsSync(folder);
  if (exists && !statSync(folder).isDirectory())
    throw new InputError(`The output ${folder} is a file, not a folder`);
  for (const path of [folder, ...names.map((name) => join(folder, name))]) refuseOverwriting(path, inputs);
  const pending = attempt(action, () =>
    mkdtempSync(join(exists ? folder : dirname(resolve(folder)), '.codeclab-')),
  );
  removeAtExit(pending);
  await produce(async (name, bytes) => {
    attempt(action, () => writeFileSync(join(pending, name), bytes));
    // Signals are handled only between turns of the event loop.
    await setImmediate();
  });
  attempt(action, () => {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(pending)) renameSync(join(pending, name), join(folder, name));
    rmdirSync(pending);
  });
}
