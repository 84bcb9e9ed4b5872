import { expect, linkTo, test } from './lab.ts';

test.use({
  start: linkTo({
    source: { origin: { kind: 'sample', id: 'hello' }, selection: { frames: 2 } },
    live: { learn: { method: 'mesh-warp', params: {} } },
    view: { bench: 'learn' },
  }),
});

test('a node follows the pointer and the keys, and one undo takes back a whole drag', async ({
  lab,
  page,
}) => {
  const node = page.getByRole('button', { name: /^Node at/ }).nth(4);
  const { x, y, width, height } = (await node.boundingBox())!;
  const scale = (await lab.pane('Mesh').locator('canvas').boundingBox())!.width / 176;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 6 * scale, y + height / 2 + 3 * scale, { steps: 4 });
  await page.mouse.up();
  await expect(node).toHaveAccessibleName(/moved by \(\+6, \+3\)$/);
  await expect(lab.pane('Warped')).toContainText(/[1-9]\d* px moved/);

  await page.keyboard.press('ArrowLeft');
  await expect(node).toHaveAccessibleName(/moved by \(\+5, \+3\)$/);
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await expect(lab.pane('Warped').getByText('0 px moved', { exact: true })).toBeVisible();
});
