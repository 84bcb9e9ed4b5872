import { chromium } from '@playwright/test';
import { CHROMIUM_OPTIONS } from '../test/browser.ts';
import { AS_Y4M, gapBetween, open, sampleY4m, transcode } from '../test/footage.ts';
import { expectClip, expectCodedLike, save, savedClip } from './bringing.ts';
import { expect, Lab, test } from './lab.ts';

test('the webcam is recorded, coded, and switched off again', async ({ baseURL }) => {
  const face = sampleY4m('hello', 1);
  const film = save('film.y4m', transcode(face, `-vf scale=586:480,pad=640:480:28,loop=9:1 -r 15 ${AS_Y4M}`));
  const fakeCamera = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];
  const args = [...CHROMIUM_OPTIONS.args, ...fakeCamera, `--use-file-for-fake-video-capture=${film}`];
  const browser = await chromium.launch({ ...CHROMIUM_OPTIONS, args });
  try {
    const page = await browser.newPage({ baseURL });
    const lab = new Lab(page);
    await lab.open();
    await lab.choose(/^Clip:/, 'The webcam');
    await page.getByLabel('2 s').check();
    await expect(lab.button('Record')).toBeEnabled();
    const camera = await page
      .locator('video')
      .evaluateHandle((video: HTMLVideoElement) => video.srcObject as MediaStream);
    await lab.button('Record').click();
    await expectClip(lab, /webcam.y4m · 176×144 · \d+ frames/);
    expect(await camera.evaluate((stream) => stream.active)).toBe(false);

    const recording = await savedClip(lab);
    const [recorded, shown] = [(await open(recording)).clip, (await open(face)).clip];
    expect(gapBetween(recorded.frame(1).y.data, shown.frame(0).y.data).mean).toBeLessThan(4);
    await expectCodedLike(lab, save('recording.y4m', recording));
    expect(lab.errors).toEqual([]);
  } finally {
    await browser.close();
  }
});

test('a camera that is not allowed is explained', async ({ lab, page }) => {
  await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotAllowedError'));
  });
  await lab.choose(/^Clip:/, 'The webcam');
  await expect(page.getByRole('dialog')).toContainText('may not use the camera');
  await expect(lab.button('Record')).toBeDisabled();
});
