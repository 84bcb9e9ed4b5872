import { codeclab, expect, HELLO, test } from './lab.ts';

const ORANGE = [0xe6, 0x9f, 0x00];
const BLUE = [0x56, 0xb4, 0xe9];

test('a researcher drags the smoothing weight, pins a run, and looks into a block', async ({
  lab,
  page,
}, info) => {
  await lab.bench('Motion');

  await test.step('the numbers are those of the command line', async () => {
    const [current, reference] = [8, 7].map((frame) => {
      const path = info.outputPath(`${frame}.y4m`);
      codeclab('convert', HELLO, '--start', String(frame), '--frames', '1', '-o', path);
      return path;
    });
    const report = JSON.parse(
      codeclab(
        'motion',
        current,
        reference,
        '--method',
        'full-search',
        '-o',
        info.outputPath('f.flo'),
        '--json',
      ),
    );
    expect([await lab.number('Vector bits'), await lab.number('Prediction PSNR-Y')]).toEqual([
      report.vectorBits,
      Number(report.psnrY.toFixed(2)),
    ]);
    expect(await lab.countColour('Vectors before smoothing', ORANGE)).toBeGreaterThan(100);
    expect(await lab.countColour('Vectors after smoothing', BLUE)).toBeGreaterThan(100);
  });

  await test.step('more weight buys bits with PSNR', async () => {
    await lab.setSlider('Weight c', 0);
    const [bits, psnr] = [await lab.number('Vector bits'), await lab.number('Prediction PSNR-Y')];
    await lab.button('Pin this run to compare').click();
    await lab.setSlider('Weight c', 80);
    expect(await lab.number('Vector bits')).toBeLessThan(bits / 2);
    expect(await lab.number('Prediction PSNR-Y')).toBeLessThan(psnr);
    await expect(page.locator('[data-psnr]')).toHaveCount(2);

    await page.getByLabel('Show side by side').check();
    await expect(lab.pane('weight 0')).toContainText(`${bits} bit`);
    await expect(lab.pane('weight 80 (live)')).toContainText(`${await lab.number('Vector bits')} bit`);
    await page.getByLabel('Show side by side').uncheck();
  });

  await test.step('each pass can be stepped', async () => {
    for (const pass of [1, 2, 3]) {
      await lab.stage(`Pass ${pass}`);
      await expect(page.getByRole('heading', { name: `Why this vector, in pass ${pass}` })).toBeVisible();
    }
    const [data, smoothness, cost] = (await page.locator('tr.chosen td').allInnerTexts())
      .slice(2)
      .map(Number);
    expect(Math.abs(data + smoothness - cost)).toBeLessThan(0.11);
  });

  await test.step('the surfaces tell the kinds of block apart', async () => {
    await lab.choose(/^Clip:/, 'Hard patches');
    await expect(lab.fact('Endpoint error')).toBeVisible();
    await lab.stage('Surfaces');
    for (const [x, y, kind] of [
      [44, 36, 'flat'],
      [44, 84, 'several minima'],
      [108, 84, 'deep minimum'],
    ] as const) {
      await lab.clickAt('MAD surfaces', x / 176, y / 144);
      await expect(lab.fact('Kind')).toHaveText(kind);
    }
    const mosaic = () =>
      lab
        .pane('MAD surfaces')
        .locator('canvas')
        .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const plain = await mosaic();
    await page.keyboard.press('e');
    await expect.poll(mosaic).not.toBe(plain);
  });

  await test.step('the 3-D surface turns', async () => {
    await lab.setChoice('Form of the surface', '3-D');
    const mesh = page.getByRole('img', { name: /in 3-D/ });
    const picture = () => mesh.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const before = await picture();
    await mesh.press('ArrowRight');
    await expect.poll(picture).not.toBe(before);
    await expect(page.getByRole('region', { name: 'This frame' })).toContainText('Frame 8');
  });

  await test.step('zoom is linked', async () => {
    await lab.pane('MAD surfaces').locator('.pane-surface').hover();
    const marks = page.locator('.selected-block');
    const before = (await marks.first().boundingBox())!.width;
    await page.mouse.wheel(0, -500);
    await expect.poll(async () => (await marks.first().boundingBox())!.width).toBeGreaterThan(1.5 * before);
    expect((await marks.first().boundingBox())!.width).toBeCloseTo(
      (await marks.last().boundingBox())!.width,
      1,
    );
  });
});
