import { expect, linkTo, test } from './lab.ts';

test.use({
  start: linkTo({
    source: { origin: { kind: 'sample', id: 'hello' }, selection: { frames: 3 } },
    live: { encode: { method: 'mpeg2', after: { method: 'channel', params: { loss: 0 } } } },
    view: { bench: 'encode', stages: { encode: 'channel' }, frame: 0 },
  }),
});

test('a click destroys a slice or a bit, and undo and links hold it', async ({ lab, page }) => {
  const slice = lab.button('Destroy its slice');
  await slice.click();
  await expect(lab.fact('Concealed')).toHaveText(/^11/);
  await page.keyboard.press('Control+z');
  await expect(slice).toHaveAttribute('aria-pressed', 'false');
  await expect(lab.fact('Concealed')).toHaveText(/^0/);

  const bit = page.locator('.bit-toggles button').first();
  await bit.click();
  await expect(page.getByText('1 bit is inverted').first()).toBeVisible();
  await lab.settled();
  await page.reload();
  await expect(bit).toHaveAttribute('aria-pressed', 'true');
});
