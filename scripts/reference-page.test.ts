import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { REFERENCE_PAGE, referencePage } from './reference-page.ts';

it('the reference is up to date; if not, run `npm run reference`', async () => {
  expect(readFileSync(REFERENCE_PAGE, 'utf8')).toBe(await referencePage());
});
