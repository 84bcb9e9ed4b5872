/** The built command, run as a user runs it. `npm test` builds it first. */
import { spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { expect } from 'vitest';

export const COMMAND = resolve('dist/cli/codeclab.js');

export function codeclab(words: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], options);
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** Runs a command that must succeed. */
export function succeed(words: string[], options?: SpawnSyncOptions) {
  const result = codeclab(words, options);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** What a command prints with `--json`, which must be one JSON value and nothing else. */
export function reportOf(words: string[], options?: SpawnSyncOptions) {
  return JSON.parse(succeed([...words, '--json'], options).stdout);
}

/** Bad usage or input: exit status 2, and one line that names the cause. */
export function expectRefusal(words: string[], cause: RegExp, options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = codeclab(words, options);
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^codeclab: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
}

/** Starts `codeclab serve` on a free port. */
export async function startServing(words: string[] = [], command = COMMAND) {
  const child = spawn(process.execPath, [command, 'serve', '--port', '0', ...words], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [greeting] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  return { url: /http:\S+/.exec(String(greeting))![0], stop: () => child.kill() };
}
