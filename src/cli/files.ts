/** Files and standard input as byte sources. */
import {
  closeSync,
  fstatSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
  createReadStream,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InputError } from '../core/input-error.ts';
import { memorySource, type ByteSource } from '../media/byte-source.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs a file operation, and turns the system's refusal into a plain error. `action` is as in "read clip.y4m". */
export function attempt<Result>(action: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`Cannot ${action}: ${CAUSES[code] ?? code}`) : error;
  }
}

/** `-` is standard input. The file stays open until the process ends. */
export async function openFile(path: string): Promise<ByteSource> {
  if (path === '-') {
    if (process.stdin.isTTY) throw new InputError('Nothing is piped to standard input');
    return spool('standard input', process.stdin);
  }
  const descriptor = attempt(`read ${path}`, () => openSync(path, 'r'));
  const status = fstatSync(descriptor);
  if (status.isDirectory()) throw new InputError(`Cannot read ${path}: ${CAUSES.EISDIR}`);
  return status.isFile()
    ? descriptorSource(basename(path), descriptor)
    : spool(path, createReadStream('', { fd: descriptor }));
}

export function readWholeFile(path: string): ByteSource {
  return memorySource(
    basename(path),
    attempt(`read ${path}`, () => readFileSync(path)),
  );
}

function descriptorSource(name: string, descriptor: number): ByteSource {
  const { size } = fstatSync(descriptor);
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    attempt(`read ${name}`, () => readSync(descriptor, bytes, 0, bytes.length, offset));
    return bytes;
  };
  return { name, size, read };
}

/** A pipe has no random access, so it is copied to a temporary file. That keeps memory flat. */
async function spool(name: string, pipe: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const folder = attempt('make a temporary folder', () => mkdtempSync(join(tmpdir(), 'codeclab-')));
  const descriptor = openSync(join(folder, 'input'), 'w+');
  process.once('exit', () => {
    closeSync(descriptor);
    rmSync(folder, { recursive: true, force: true });
  });
  for await (const chunk of pipe) attempt(`keep a copy of ${name}`, () => writeFileSync(descriptor, chunk));
  return descriptorSource(name, descriptor);
}
