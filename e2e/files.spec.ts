import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { writeFlo } from '../src/media/flo.ts';
import { startServing } from '../test/command.ts';
import { AS_RAW, sampleY4m, transcode } from '../test/footage.ts';
import { at, expectClip, expectCodedLike, pick, save, saveAs, savedClip } from './bringing.ts';
import { expect, Lab, test } from './lab.ts';

const original = sampleY4m('realshort', 11, 'crop=160:120');

test('raw video with no hint in its name is guessed, and the guess can be corrected', async ({
  lab,
  page,
}) => {
  const path = save('take', transcode(original, `-pix_fmt nv21 ${AS_RAW}`));
  await pick(lab, path);
  await expect(page.getByLabel('Raw size')).toHaveValue('160x120');
  await expect(page.getByLabel('Pixel format')).toHaveValue('nv12');
  const preview = page.getByRole('img', { name: 'The first frame' });
  const drawn = () => preview.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const guessed = await drawn();

  await page.getByLabel('Raw size').fill('4000x4000');
  await expect(page.getByRole('dialog').getByRole('status')).toContainText(
    'one frame of 4000×4000 nv12 takes',
  );
  await expect(lab.button('Use this clip')).toBeDisabled();
  await page.getByLabel('Raw size').fill('160x120');
  await page.getByLabel('Pixel format').selectOption('nv21');
  await expect.poll(drawn).not.toBe(guessed);
  await page.getByLabel('Frames/s of the file').fill('10');
  await lab.button('Use this clip').click();
  await expectClip(lab, 'take · 160×120 · 11 frames');
  await expectCodedLike(lab, path, '--raw', '160x120:nv21', '--fps', '10');

  await lab.drop('packed.gz', gzipSync(transcode(original, `-pix_fmt uyvy422 ${AS_RAW}`)));
  await expect(page.getByLabel('Pixel format')).toHaveValue('uyvy');
});

test('numbered pictures open from a zip, from a folder, and chosen together', async ({ lab, page }) => {
  mkdirSync(at('shot'), { recursive: true });
  saveAs('shot/%d.png', original, '-pix_fmt rgb24');
  const names = readdirSync(at('shot'));
  await lab.drop(
    'frames.zip',
    zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(at(`shot/${name}`))]))),
  );
  await expectClip(lab, 'frames.zip · 160×120 · 11 frames');
  await expectCodedLike(lab, at('shot'));

  await pick(lab, at('shot'), 'A folder');
  await expectClip(lab, 'shot.zip · 160×120 · 11 frames');
  const picked = await savedClip(lab);

  await pick(
    lab,
    ['10.png', '9.png', '11.png'].map((name) => at(`shot/${name}`)),
  );
  await expectClip(lab, 'pictures.zip · 160×120 · 3 frames');
  await expectCodedLike(lab, at('shot'), '--start', '8');

  // Only the browser itself can drop a folder.
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [at('shot')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  await expectClip(lab, 'shot.zip · 160×120 · 11 frames');
  expect((await savedClip(lab)).equals(picked)).toBe(true);
});

test('two pictures and a .flo file score a motion method', async ({ lab, page }) => {
  const size = { width: 128, height: 96 };
  const [dx, dy] = [3, -2].map((value) => new Float32Array(128 * 96).fill(value));
  await pick(lab, [
    saveAs('frame10.png', original, '-frames:v 1 -vf format=gray,crop=128:96:20:20'),
    saveAs('frame11.png', original, '-frames:v 1 -vf format=gray,crop=128:96:17:22'),
    save('flow10.flo', writeFlo({ ...size, dx, dy })),
  ]);
  await expect(page.getByText(/changed places/)).toBeVisible();
  await expectClip(lab, '128×96 · 2 frames');
  await lab.stage('Truth');
  await expect(lab.fact('True vector')).toHaveText('(+3, −2) px');
  await expect(lab.fact('Estimate')).toHaveText('(+3, −2) px');
});

test('a clip opens from a web address, and a refusal is explained', async ({ lab, page }) => {
  const server = createServer(({ url }, response) => {
    if (url !== '/private.y4m') response.setHeader('access-control-allow-origin', '*');
    if (url === '/huge.y4m') response.writeHead(200, { 'content-length': 3e9 }).write('YUV4MPEG2');
    else response.writeHead(url === '/missing.y4m' ? 404 : 200).end(original);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const download = async (address: string) => {
    await page.getByLabel('Address of the file').fill(address);
    await lab.button('Download').click();
  };
  try {
    await lab.choose(/^Clip:/, 'A web address');
    for (const [address, cause] of [
      ['my clip', 'is not a web address'],
      [`${root}/missing.y4m`, 'answered 404'],
      [`${root}/private.y4m`, 'does not let other sites read'],
      [`${root}/huge.y4m`, 'limit of 2 GB'],
    ]) {
      await download(address);
      await expect(page.getByRole('dialog').getByRole('status')).toContainText(cause);
    }
    // The browser itself logs the requests that failed.
    expect(lab.errors.splice(0).filter((error) => !/Failed to load|CORS/.test(error))).toEqual([]);
    await download(`${root}/my%20pan.y4m?v=2`);
    await expectClip(lab, 'my pan.y4m · 160×120 · 11 frames');
  } finally {
    server.close().closeAllConnections();
  }
});

test('a course folder offers its clips', async ({ page }) => {
  mkdirSync(at('course'), { recursive: true });
  const path = save('course/week #1.y4m', original);
  const { url, stop } = await startServing([at('course')]);
  try {
    const lab = new Lab(page);
    await lab.open(url);
    await lab.choose(/^Clip:/, 'week #1.y4m');
    await expectClip(lab, 'week #1.y4m · 160×120');
    await expectCodedLike(lab, path);
    expect(lab.errors).toEqual([]);
  } finally {
    stop();
  }
});
