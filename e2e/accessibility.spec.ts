import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './lab.ts';

for (const colorScheme of ['dark', 'light'] as const) {
  test(`axe finds no serious violation on any bench in the ${colorScheme} theme`, async ({ lab, page }) => {
    await page.emulateMedia({ colorScheme });
    const check = async (place: string) => {
      await lab.settled();
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${place}: ${id} in ${nodes[0].html}`)).toEqual([]);
    };

    await check('Encode');
    await lab.choose(/^Codec:/, 'H.263');
    await lab.settled();
    await lab.stage('Decoded');
    await check('Encode with H.263');
    for (const bench of ['Motion', 'Segment', 'Compare']) {
      await lab.bench(bench);
      await check(bench);
    }
    await page.getByLabel('Sweep', { exact: true }).check();
    await lab.button(/Block size against search range/).click();
    await check('a sweep');
    await lab.bench('Learn');
    await check('Learn');
    await lab.button(/Huffman and arithmetic/).click();
    await check('a lesson');
    await lab.button('Share').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await check('a dialog');
    await page.keyboard.press('Escape');
    await lab.button('Present').click();
    await check('Present mode');
  });
}
