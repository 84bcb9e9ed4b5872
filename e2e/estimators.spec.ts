import AxeBuilder from '@axe-core/playwright';
import { methodsOfKind } from '../src/lab/catalogue.ts';
import { expect, test, type Lab } from './lab.ts';

async function openBench(lab: Lab, clip: string, estimator: string) {
  await lab.choose(/^Clip:/, clip);
  await lab.bench('Motion');
  await lab.choose(/^Estimator:/, estimator);
  await lab.settled();
}

test('a student finds a fast search, plays its path, and sees what it missed', async ({ lab, page }) => {
  await lab.bench('Motion');
  await lab.button(/^Estimator:/).click();
  await page.getByRole('combobox', { name: 'Find a method' }).fill('koga');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['Three-step search']);
  expect((await new AxeBuilder({ page }).include('.method-picker').analyze()).violations).toEqual([]);
  await page.keyboard.press('Enter');
  await lab.setChoice('Precision', '1');
  expect(await lab.number('Evaluations')).toBe(25);

  const caption = page.locator('.path-player output');
  await page.getByRole('slider', { name: 'Step of the path' }).fill('1');
  await expect(caption).toHaveText(/^search, step 1: .*, 9 tried$/);
  await lab.button('Play the path').click();
  await expect(caption).toHaveText(/^search, step 3: .*, 8 tried$/);

  await lab.stage('Effort');
  await expect(lab.pane('Missed minima')).toContainText(/[1-9]\d* of 396/);
});

test('valley smoothing draws its confidence as ellipses', async ({ lab, page }) => {
  await openBench(lab, 'Hard patches', 'Full search');
  await lab.setChoice('Smoothing', 'Valley');
  await lab.stage('Confidence');
  const yellow = () => lab.countColour('Confidence from curvature', [240, 228, 66]);
  await expect.poll(yellow).toBeGreaterThan(300);
  await page.keyboard.press('d');
  await expect.poll(() => page.getByText('full size is').count()).toBe(0);
});

test('the ranking scores every estimator against the truth, and opens the best', async ({ lab, page }) => {
  await openBench(lab, 'Three objects, panning', 'Diamond');
  await lab.button('Rank all').click();
  await lab.settled();
  const rows = page.getByRole('table', { name: 'Ranking' }).locator('tbody tr');
  await expect(rows).toHaveCount(methodsOfKind('motion').length);
  await lab.settled();
  expect((await rows.allInnerTexts()).slice(0, 3).join()).toContain('Variational flow');
  await expect(page.getByRole('dialog').locator('.dot')).toHaveCount(await rows.count());
  const error = Number(await rows.first().locator('td').nth(2).innerText());

  await rows.first().getByRole('button').click();
  await lab.settled();
  await lab.stage('Truth');
  await expect(lab.pane('Endpoint error')).toContainText(new RegExp(`mean ${error.toFixed(2).slice(0, 3)}`));
});

test('slow work shows how far it is, and gives way to the next choice', async ({ lab, page }) => {
  await openBench(lab, 'Cockatoo', 'Diamond');
  await lab.choose(/^Estimator:/, 'Correlation feedback');
  await page.getByRole('slider', { name: 'Iterations' }).fill('64');
  const bar = page.getByRole('progressbar', { name: 'Computing this frame' });
  await expect(bar).toBeVisible();
  await expect.poll(async () => Number(await bar.getAttribute('value'))).toBeGreaterThan(0);
  await lab.choose(/^Estimator:/, 'Hexagon');
  await lab.settled();
  await expect(bar).toHaveCount(0);
});
