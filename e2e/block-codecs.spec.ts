import { readFileSync } from 'node:fs';
import { ffmpeg, ffmpegCompare } from '../test/ffmpeg.ts';
import { codeclab, expect, HELLO, test } from './lab.ts';

test('a student follows one H.263 macroblock down to its bits', async ({ lab, page }, info) => {
  await lab.choose(/^Codec:/, 'H.263');
  await lab.settled();
  await lab.stage('Quantise');
  await lab.clickAt('Quantised levels', 72 / 176, 72 / 144);

  await test.step('its basis functions go on one by one', async () => {
    const slider = page.getByRole('slider', { name: /Basis functions on/ });
    const sum = () =>
      page
        .locator('figure', { hasText: 'sum so far' })
        .locator('canvas')
        .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const pairs = (await page.getByText(/^Zeros skipped/).innerText()).split('(').length - 1;
    await expect(slider).toHaveValue(String(pairs));
    const whole = await sum();
    await slider.fill('0');
    await expect.poll(sum).not.toBe(whole);
  });

  await test.step('its code words add up to its bits, with and without arithmetic coding', async () => {
    await lab.stage('Code words');
    const words = page.locator('.code-words').first();
    await expect(words).toContainText('MCBPC');
    const written = async () =>
      (await words.locator('.bits').allInnerTexts()).join('').replace(/[^01]/g, '').length;
    const stated = async () =>
      parseInt(
        await page
          .getByRole('region', { name: 'Selection' })
          .locator('.facts > div', { hasText: /^Bits/ })
          .locator('dd')
          .innerText(),
      );
    expect(await written()).toBe(await stated());
    await lab.button(/^E:/).click();
    await expect(words.getByRole('img', { name: /of the interval/ }).first()).toBeVisible();
    await lab.settled();
    expect(await written()).toBe(await stated());
  });

  await test.step('the browser writes the same stream as Node', async () => {
    codeclab(
      'encode',
      HELLO,
      '--frames',
      '12',
      '--codec',
      'h263',
      '--set',
      'annexes=E',
      '-o',
      info.outputPath('node.263'),
    );
    expect((await lab.exported('The stream')).bytes.equals(readFileSync(info.outputPath('node.263')))).toBe(
      true,
    );
  });
});

test("another encoder's stream opens in the same views, whole or damaged", async ({ lab, page }, info) => {
  const [original, stream] = [info.outputPath('hello.y4m'), info.outputPath('ffmpeg.263')];
  codeclab('convert', HELLO, '--frames', '12', '-o', original);
  ffmpeg(['-i', original, '-c:v', 'h263', '-qscale:v', '10', '-ps', '100', '-f', 'h263', stream]);
  const bytes = readFileSync(stream);
  await lab.drop('ffmpeg.263', bytes);
  await page.getByLabel('The open clip is its original').check();
  await lab.settled();
  const psnr = parseFloat(await page.getByRole('list', { name: 'Runs' }).locator('.term').innerText());
  expect(
    Math.abs(psnr - Number(/PSNR y:([\d.]+)/.exec(ffmpegCompare('psnr', original, stream))![1])),
  ).toBeLessThan(0.03);
  await lab.stage('Original');
  await expect(lab.pane('Source | Decoded')).toBeVisible();

  await lab.drop('damaged.263', bytes.fill(0xff, 1000, 1040));
  await expect(page.locator('.banner')).toContainText(/Frame 0, byte \d+, macroblock/);
  await lab.settled();
  await expect(page.getByText('of 0–11')).toBeVisible();
});

test('a size that H.261 cannot carry gets an offer to resize', async ({ lab, page }, info) => {
  codeclab('convert', HELLO, '--resize', '150x111', '--frames', '10', '-o', info.outputPath('odd.y4m'));
  await lab.drop('odd.y4m', readFileSync(info.outputPath('odd.y4m')));
  await expect(lab.button(/^Clip:/)).toContainText('150×111');
  await lab.choose(/^Codec:/, 'H.261');
  await expect(page.getByRole('alert')).toContainText('cannot carry pictures of 150×111');
  await lab.button('Resize to 176×144').click();
  await expect(lab.fact('Decoder output')).toHaveText('identical ✓');
});
