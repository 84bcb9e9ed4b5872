import { unzipSync } from 'fflate';
import { expect, test } from './lab.ts';

test('objects are marked, tracked, corrected, undone, kept and exported', async ({ lab, page }) => {
  const experiment = {
    format: 'codeclab-experiment',
    version: 1,
    source: { origin: { kind: 'scene', id: 'objects' }, selection: { frames: 5 } },
    live: { segment: { method: 'rsst', params: { regions: 4 } } },
    view: { bench: 'segment', frame: 0 },
  };
  await lab.drop('objects.json', JSON.stringify(experiment));
  await expect(lab.fact('Regions')).toHaveText('4');
  const count = lab.pane('Objects').locator('.pane-figure');
  await lab.clickAt('Objects', 0.18, 0.18);
  await lab.setChoice('Object', '2');
  await lab.clickAt('Objects', 0.24, 0.71);
  await expect(count).toHaveText('2 objects');

  await lab.button('Track').click();
  await lab.button('Pause').click();
  await lab.setSlider('Frame', 3);
  const tracked = await lab.number('Overlap (IoU)');
  expect(tracked).toBeGreaterThan(0.65);
  await expect(page.locator('[data-measure=iou]')).toHaveAttribute('d', /L/);

  await lab.setChoice('Tool', 'Brush');
  await lab.setChoice('Object', '3');
  await lab.setSlider('Brush size', 31);
  await lab.clickAt('Objects', 0.73, 0.7);
  await lab.setSlider('Frame', 4);
  await expect(count).toHaveText('3 objects');
  expect(await lab.number('Overlap (IoU)')).toBeGreaterThan(tracked + 0.1);
  await lab.button('Undo').click();
  await expect(count).toHaveText('2 objects');

  await page.reload();
  await lab.settled();
  await expect(count).toHaveText('2 objects');
  const files = unzipSync((await lab.exported('The masks as PNG files')).bytes);
  expect(Object.keys(files)).toHaveLength(5);

  await lab.choose('Masks', 'Unmark all frames');
  await expect(count).toHaveText('0 objects');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    lab.choose('Masks', 'Import masks'),
  ]);
  await chooser.setFiles({
    name: 'mask.png',
    mimeType: 'image/png',
    buffer: Buffer.from(files['00004.png']),
  });
  await expect(count).toHaveText('2 objects');

  await lab.choose('Code', 'Object planes');
  await lab.settled();
  await expect(lab.button(/^Objects from/)).toContainText('tracker', { ignoreCase: true });
  expect(await lab.number('shape')).toBeGreaterThan(0);
});

test('the feature space turns, and selects pixels', async ({ lab, page }) => {
  await lab.bench('Segment');
  await lab.choose(/^Method:/, 'K-means');
  const cloud = page.getByRole('img', { name: /^Pixels by/ });
  const drawing = () => cloud.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await drawing();
  await page.getByRole('slider', { name: 'Turn the feature space' }).fill('120');
  await expect.poll(drawing).not.toBe(before);
  await cloud.click({ position: { x: 120, y: 60 } });
  await expect(page.getByRole('region', { name: 'Selection' })).not.toContainText('Pixel 88, 72');
});
