// Walks the main path in Firefox, and holds its streams to the command's bytes, as the journeys do in Chromium.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { AS_RAW, gapBetween, sampleY4m, transcode } from '../../test/footage.ts';
import { serveLab } from '../../src/cli/server.ts';
import { methodsOfKind } from '../../src/lab/catalogue.ts';
import { asDocument } from '../../src/lab/documents/envelope.ts';
import { EXPERIMENT } from '../../src/lab/documents/experiment-document.ts';
import { toFragment } from '../../src/lab/documents/link.ts';
import { DEFAULT_EXPERIMENT, methodRun } from '../../src/lab/experiment.ts';
import { findOnPath } from '../tools.js';
import { startFirefox } from './drive.ts';

/** What a user does, as code for the page. A download is caught at its link. */
const HANDS = `
  const all = (selector) => [...document.querySelectorAll(selector)];
  const until = async (find) => {
    for (let tries = 0; tries < 1200; tries++) {
      const fault = all('.notice.error, .problem')[0];
      if (fault) throw new Error(fault.textContent);
      if (find()) return find();
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error('Waited in vain for ' + find);
  };
  const showing = (selector, text) => until(() => all(selector).find((each) => each.textContent.includes(text) && !each.disabled));
  const settled = () => until(() => all('.pane')[0] && !all('[data-freshness]:not([data-freshness=fresh]), [data-done=false]')[0]);
  const save = async (menu, item) => {
    const link = new Promise((resolve) => (HTMLAnchorElement.prototype.click = function () { resolve(this.href); }));
    (await showing('button', menu)).dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
    (await showing('[role=menuitem]', item)).click();
    return (await (await fetch(await link)).bytes()).toBase64();
  };
  await settled();
`;

const program = findOnPath('firefox-esr') ?? findOnPath('firefox');
if (!program) throw new Error('Firefox was not found on PATH. On Debian: apt-get install firefox-esr');
const folder = mkdtempSync(join(tmpdir(), 'codeclab-firefox-'));
mkdirSync(join(folder, 'profile'));
const { server, url } = await serveLab('dist/site', undefined, [0]);
const firefox = await startFirefox(program, join(folder, 'profile'));
const act = async (steps: string): Promise<Buffer> => Buffer.from(await firefox.run(HANDS + steps), 'base64');

function report(check: string, isMet: boolean): void {
  console.log(`${isMet ? 'yes' : 'NO '}  ${check}`);
  if (!isMet) process.exitCode = 1;
}

async function checkCodec(id: string): Promise<void> {
  const live = { ...DEFAULT_EXPERIMENT.live, encode: methodRun(id) };
  await firefox.open(url + toFragment(asDocument(EXPERIMENT, { ...DEFAULT_EXPERIMENT, live })));
  const stream = await act(`return save('Export', 'The stream');`);
  const words = ['encode', 'public/samples/hello.y4m.gz', '--codec', id, '-o', join(folder, id)];
  execFileSync(process.execPath, ['dist/cli/codeclab.js', ...words]);
  report(`${id} writes the command's ${stream.length} bytes`, stream.equals(readFileSync(join(folder, id))));
}

/** Firefox may give frames only as RGB, and the way there and back loses a little. */
const CLOSE_ENOUGH = 2;

async function checkVideo(name: string, encoder: string): Promise<void> {
  const path = join(folder, name);
  ffmpeg(['-i', '-', '-c:v', encoder, path], sampleY4m('realshort', 8));
  await firefox.open(url);
  const y4m = await act(`
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.fromBase64('${readFileSync(path, 'base64')}')], '${name}'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    (await showing('button', 'Use this clip')).click();
    await showing('button', '${name}.y4m');
    await settled();
    return save('Clip', 'Save this clip');
  `);
  const { mean } = gapBetween(transcode(y4m, AS_RAW), ffmpeg(['-i', path, ...AS_RAW.split(' '), '-']).output);
  report(
    `${name} opens and is coded; its samples are ${mean.toFixed(2)} levels from ffmpeg's`,
    mean < CLOSE_ENOUGH,
  );
}

try {
  console.log(`Firefox ${firefox.version}`);
  for (const { id } of methodsOfKind('codec')) await checkCodec(id);
  await checkVideo('pan.webm', 'libvpx-vp9');
  await checkVideo('pan.mp4', 'libx264');
} finally {
  await firefox.close();
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true, maxRetries: 5 });
}
