import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CONTAINER_EXTENSION } from '../../src/core/codecs/container.ts';
import { CATALOGUE, writesStream } from '../../src/lab/catalogue.ts';
import { digestOfPictures, RESULTS, STORED } from './samples.ts';

const digests: Record<string, string> = JSON.parse(readFileSync(RESULTS, 'utf8'));

it.for(Object.keys(digests))('the stored stream %s decodes to the same pictures', async (file) => {
  expect(await digestOfPictures(readFileSync(`${STORED}/${file}`))).toBe(digests[file]);
});

it('keeps a stream of every format of ours; `npm run store` adds one', () => {
  const ours = CATALOGUE.filter(writesStream).filter(({ extension }) => extension === CONTAINER_EXTENSION);
  expect(ours.map(({ id }) => `${id}.${CONTAINER_EXTENSION}`).filter((file) => !(file in digests))).toEqual(
    [],
  );
});
