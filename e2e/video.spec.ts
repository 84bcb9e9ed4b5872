import { readFileSync } from 'node:fs';
import { AS_RAW, gapBetween, sampleY4m, transcode, withQuarterTurn } from '../test/footage.ts';
import { at, expectClip, expectCodedLike, pick, save, saveAs, savedClip } from './bringing.ts';
import { codeclab, expect, test } from './lab.ts';

const original = sampleY4m('cockatoo', 8, 'scale=176:144');
const H264 = '-c:v libx264 -crf 18';

test.use({ serviceWorkers: 'block' });

test('compressed video is coded just as the command codes it', async ({ lab, page }) => {
  const upright = readFileSync(saveAs('plain.mp4', original, H264));
  const cases: [string, string, RegExp][] = [
    [at('plain.mp4'), '176×144', /^$/],
    [save('phone.mp4', withQuarterTurn(upright)), '144×176', /turned by 90°/],
    [
      saveAs('hd.mov', original, `${H264} -colorspace bt709 -pix_fmt yuvj420p`),
      '176×144',
      /Full-range.*BT.709/,
    ],
    [saveAs('web.webm', original, '-s 175x143 -c:v libvpx-vp9 -pix_fmt yuv420p'), '175×143', /^$/],
    [saveAs('deep.webm', original, '-c:v libvpx-vp9 -pix_fmt yuv420p10le'), '176×144', /10-bit/],
    [
      saveAs('uneven.mkv', original, `-vf setpts=N*N/TB/10 -fps_mode passthrough ${H264}`),
      '176×144',
      /rate varies/,
    ],
  ];
  for (const [path, size, notes] of cases) {
    const name = path.split(/[\\/]/).at(-1)!;
    await test.step(name, async () => {
      await pick(lab, path);
      await expect(page.getByRole('dialog')).toContainText(`The whole clip: ${size}, 8 frames`);
      await expect(page.locator('.conversions')).toHaveText(notes);
      await lab.button('Use this clip').click();
      await expectClip(lab, `${name}.y4m · ${size} · 8 frames`);
      await expectCodedLike(lab, path);
    });
  }
});

test('a large video gets a suggestion, which can be changed now and later', async ({ lab, page }) => {
  const path = saveAs(
    'large.mp4',
    original,
    `-vf loop=3:8,scale=1280:720 -r 60 -g 20 ${H264} -preset ultrafast`,
  );
  await pick(lab, path);
  const status = page.getByRole('dialog').getByRole('status');
  await expect(status).toContainText(/432×240, \d+ frames at 30 frames\/s.*MB of frames.*MB of memory/);

  await page.getByLabel('Resize to').fill('8192x8192');
  await expect(status).toContainText('more than the limit of 2 GB');
  await expect(lab.button('Use this clip')).toBeDisabled();

  await page.getByLabel('QCIF').check();
  await page.getByLabel('First frame', { exact: true }).fill('41');
  await page.getByLabel('Number of frames').fill('4');
  const { x, y } = (await page.getByRole('img', { name: 'The first frame' }).boundingBox())!;
  await page.mouse.move(x + 100, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 300, y + 200);
  await page.mouse.up();
  await expect(page.getByLabel('Crop')).toHaveValue('640x480+320+160');
  await lab.button('Use this clip').click();
  await expectClip(lab, '176×144 · 4 frames');
  const selection = '--start 41 --frames 4 --step 2 --crop 640x480+320+160 --resize qcif'.split(' ');
  codeclab('convert', path, ...selection, '-o', at('expected.y4m'));
  expect((await savedClip(lab)).equals(readFileSync(at('expected.y4m')))).toBe(true);

  await lab.choose(/^Clip:/, 'Adjust');
  await expect(page.getByRole('dialog')).toContainText('The whole clip: 1280×720');
  await page.getByLabel('Number of frames').fill('6');
  await lab.button('Use this clip').click();
  await expectClip(lab, '176×144 · 6 frames');
});

test('frames that cannot be copied out are drawn instead', async ({ lab, page }) => {
  await page.route('**/footage.worker*', async (route) => {
    const refusal = 'VideoFrame.prototype.copyTo = () => Promise.reject(new Error());';
    await route.fulfill({
      contentType: 'text/javascript',
      body: refusal + (await (await route.fetch()).text()),
    });
  });
  const untagged = saveAs('clip.mp4', original, H264);
  await pick(lab, save('phone.mp4', withQuarterTurn(readFileSync(untagged))));
  await lab.button('Use this clip').click();
  await expect(page.getByText(/only as RGB/).last()).toBeVisible();
  await expectClip(lab, '144×176 · 8 frames');
  const expected = transcode(original, `-vf transpose=clock ${AS_RAW}`);
  expect(gapBetween(transcode(await savedClip(lab), AS_RAW), expected).mean).toBeLessThan(2.5);
});

test('a video that cannot be used is explained, and the work stays', async ({ lab, page }) => {
  const bits = await lab.number('Bits');
  const mp4 = readFileSync(saveAs('whole.mp4', original, H264));
  const expectAlert = (text: RegExp) =>
    expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible();
  await lab.drop('cut.mp4', mp4.subarray(0, 3000));
  await expectAlert(/cut.mp4 .*cut short/);
  await lab.drop('old.avi', readFileSync(saveAs('old.avi', original, '-c:v mpeg4')));
  await expectAlert(/old.avi is not MP4, MOV, WebM or MKV; convert it/);
  await lab.drop('archive.mkv', readFileSync(saveAs('archive.mkv', original, '-c:v ffv1')));
  await expectAlert(/cannot decode the kind of video in archive.mkv/);
  await page.evaluate(() => Reflect.deleteProperty(globalThis, 'VideoDecoder'));
  await lab.drop('whole.mp4', mp4);
  await expectAlert(/lacks WebCodecs/);
  expect(await lab.number('Bits')).toBe(bits);
});
