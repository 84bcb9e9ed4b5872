import { readFileSync } from 'node:fs';
import type { Browser } from '@playwright/test';
import { codeclab, expect, HELLO, Lab, test } from './lab.ts';

async function linkOf(lab: Lab) {
  await lab.button('Share').click();
  const link = await lab.page.getByRole('textbox', { name: 'Link' }).inputValue();
  await lab.page.keyboard.press('Escape');
  return link;
}

/** All the words and numbers on screen, and the drawn pixels. */
async function snapshotOf(lab: Lab) {
  await lab.page.mouse.move(0, 0);
  await lab.settled();
  const pictures = await lab.page
    .locator('.pane canvas')
    .evaluateAll((all: HTMLCanvasElement[]) => all.map((canvas) => canvas.toDataURL()));
  return { text: await lab.page.locator('.lab').innerText(), pictures };
}

async function newVisitor(browser: Browser) {
  return new Lab(
    await (
      await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' })
    ).newPage(),
  );
}

test('a link brings back the same view and numbers in another browser, and so does a reload', async ({
  lab,
  page,
  browser,
}) => {
  await lab.choose(/^Clip:/, 'Hand-held pan');
  await lab.bench('Motion');
  await lab.setSlider('Weight c', 5);
  await lab.button('Pin this run to compare').click();
  await lab.setChoice('Block', '16');
  await lab.setSlider('Frame', 17);
  await lab.stage('Pass 2');
  await lab.clickAt('Vectors after pass 2', 0.3, 0.6);
  await page.keyboard.press('+');
  const before = await snapshotOf(lab);
  const link = await linkOf(lab);
  await expect(page).toHaveURL(link);

  const visitor = await newVisitor(browser);
  await visitor.open(link);
  await expect.poll(() => snapshotOf(visitor)).toEqual(before);
  expect(visitor.errors).toEqual([]);
  await visitor.page.close();

  await page.keyboard.press('ArrowRight');
  await page.reload();
  await expect(page.getByRole('region', { name: 'This frame' })).toContainText('Frame 18');
});

test("one's own clip survives a reload, and a link to it asks for the file and checks it", async ({
  lab,
  page,
  browser,
}, info) => {
  const [mine, other] = ['9', '10'].map((frames) => {
    codeclab('convert', HELLO, '--start', '20', '--frames', frames, '-o', info.outputPath(`${frames}.y4m`));
    return info.outputPath(`${frames}.y4m`);
  });
  await lab.drop('mine.y4m', readFileSync(mine));
  await expect(lab.button(/^Clip:/)).toContainText('mine.y4m · 176×144');
  const before = await snapshotOf(lab);
  const link = await linkOf(lab);
  await page.reload();
  await expect.poll(() => snapshotOf(lab)).toEqual(before);

  await lab.choose(/^Clip:/, 'Hand-held pan');
  await expect(page).not.toHaveURL(link);
  await page.reload();
  await lab.choose(/^Clip:/, 'mine.y4m');
  await expect(lab.button(/^Clip:/)).toContainText('mine.y4m · 176×144 · 9 frames');

  const visitor = await newVisitor(browser);
  await visitor.page.goto(link);
  for (const path of [other, mine]) {
    const [chooser] = await Promise.all([
      visitor.page.waitForEvent('filechooser'),
      visitor.button('Choose the file…').click(),
    ]);
    await chooser.setFiles(path);
    await expect(visitor.page.getByText(/10.y4m is not the mine.y4m.*contents differ/)).toBeVisible();
  }
  await expect.poll(() => snapshotOf(visitor)).toEqual(before);
  await visitor.page.close();
});

test('undo and redo cover settings, and a drag is one step', async ({ lab, page }) => {
  const weight = page.getByRole('slider', { name: 'Weight c', exact: true });
  const { x, y, width, height } = (await weight.boundingBox())!;
  await page.mouse.move(x + 0.2 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 6 });
  await page.mouse.up();
  const dragged = await weight.inputValue();
  await lab.setChoice('Vector grid', '16');
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('radiogroup', { name: 'Vector grid' }).getByLabel('8')).toBeChecked();
  await page.keyboard.press('Control+z');
  await expect(weight).toHaveValue('20');
  await page.keyboard.press('Control+y');
  await expect(weight).toHaveValue(dragged);
});

test('a damaged or newer link or file says so, and leaves the work alone', async ({ lab, page }) => {
  await lab.setSlider('Weight c', 33);
  const link = await linkOf(lab);
  const saved = String((await lab.exported('As a JSON file')).bytes);
  await page.goto(link.slice(0, -40));
  await expect(page.getByText(/The link cannot be opened: it is damaged or cut short/)).toBeVisible();
  await lab.drop('new.json', saved.replace('"version": 1', '"version": 2'));
  await expect(page.getByText(/new.json cannot be opened.*newer codeclab/)).toBeVisible();
  await lab.drop('cut.json', saved.slice(0, 300));
  await expect(page.getByText(/cut.json cannot be opened.*not valid JSON/)).toBeVisible();
  await expect(page).toHaveURL(link);

  await lab.drop(
    'windows.json',
    Buffer.from(`\ufeff${saved.replace('"weight": 33', '"weight": 44').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  await expect(page.getByRole('slider', { name: 'Weight c', exact: true })).toHaveValue('44');
});

for (const [state, name] of [
  ['full', 'QuotaExceededError'],
  ['blocked', 'SecurityError'],
]) {
  test(`${state} storage gives a notice, and the lab goes on`, async ({ lab, page }) => {
    await page.evaluate((errorName) => {
      const refuse = () => {
        throw new DOMException('Refused', errorName);
      };
      if (errorName === 'SecurityError') IDBFactory.prototype.open = refuse;
      else IDBObjectStore.prototype.put = refuse;
    }, name);
    await lab.drop('mine.y4m.gz', readFileSync('public/samples/realshort.y4m.gz'));
    await expect(
      page.getByText(`This browser's storage is ${state}, so mine.y4m.gz will have to be opened again`),
    ).toBeVisible();
    await expect(page.getByText('of 0–35')).toBeVisible();
    await lab.settled();
  });
}

test('a crashed worker is reported and replaced', async ({ lab, page }) => {
  const bits = await lab.number('Bits');
  for (const worker of page.workers())
    await worker.evaluate(() => void setTimeout(() => reportError(new Error('out of order'))));
  await expect(page.getByRole('alert')).toContainText(/worker doing this job stopped.*out of order/);
  await lab.button('Try again').click();
  await expect(lab.fact('Decoder output')).toHaveText('identical ✓');
  expect(await lab.number('Bits')).toBe(bits);
  lab.errors.splice(0, Infinity, ...lab.errors.filter((error) => !error.includes('out of order')));
});

test('a browser without WebAssembly SIMD is told so', async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('This browser lacks WebAssembly SIMD');
});
