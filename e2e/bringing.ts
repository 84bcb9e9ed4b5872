/** What the journeys about footage share: files made by ffmpeg, and the ways to hand them to the lab. */
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from '@playwright/test';
import { ffmpeg } from '../test/ffmpeg.ts';
import { codeclab, expect, type Lab } from './lab.ts';

export const at = (name: string) => test.info().outputPath(name);

export function save(name: string, bytes: Uint8Array) {
  writeFileSync(at(name), bytes);
  return at(name);
}

/** What ffmpeg makes of `y4m` under this name. */
export function saveAs(name: string, y4m: Uint8Array, options: string) {
  ffmpeg(['-i', '-', ...options.split(' '), at(name)], y4m);
  return at(name);
}

export async function pick(lab: Lab, paths: string | string[], item = 'Open a file') {
  const [chooser] = await Promise.all([lab.page.waitForEvent('filechooser'), lab.choose(/^Clip:/, item)]);
  await chooser.setFiles(paths);
}

export async function expectClip(lab: Lab, description: string | RegExp) {
  await expect(lab.button(/^Clip:/)).toContainText(description);
  await lab.settled();
}

export async function savedClip(lab: Lab) {
  return (await lab.downloaded(() => lab.choose(/^Clip:/, 'Save this clip'))).bytes;
}

/** The stream on screen is, byte for byte, the one that the command makes of the same input. */
export async function expectCodedLike(lab: Lab, ...input: string[]) {
  codeclab('encode', ...input, '--codec', 'simoc', '-o', at('expected.clab'));
  expect((await lab.exported('The stream')).bytes.equals(readFileSync(at('expected.clab')))).toBe(true);
}
