import { expect, it } from 'vitest';
import { decode } from '../../../../../test/coding.ts';
import { randomStream } from '../../../../../test/mpeg.ts';
import { mpeg2Method } from '../method.ts';
import { StartCode } from '../syntax/header-elements.ts';
import { surveyStream } from './survey.ts';

it('gives no slices to a picture without a header, even after a false start code in it', async () => {
  const stream = randomStream(2, 3);
  const { frames } = surveyStream(stream);
  const [{ headers, slices }] = frames[2].pictures;
  const forbiddenType = 0b11000111;
  stream[headers[0].start + 5] &= forbiddenType;
  stream[slices[2].start + 3] = StartCode.group;
  const refused = surveyStream(stream).frames.flatMap(({ pictures }) =>
    pictures.filter(({ refusal }) => refusal),
  );
  expect((await decode(mpeg2Method, stream)).length).toBeGreaterThanOrEqual(frames.length);
  expect(refused.map((picture) => picture.slices.length)).toEqual([0]);
});
