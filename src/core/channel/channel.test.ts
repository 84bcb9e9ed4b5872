import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noisePicture, samePicture } from '../../../test/clips.ts';
import { meanSquaredError } from '../metrics/distortion.ts';
import { copyPicture, createPicture, cropPicture, type Picture } from '../picture/picture.ts';
import { areaOf, fillArea, forPlanes, type Casualty } from './casualty.ts';
import { conceal } from './conceal.ts';
import { transmit } from './loss.ts';
import type { Concealment } from './remedies.ts';
import { reversed, reversibleWords } from './reversible-code.ts';

const QUIET = { loss: 0, packet: 8, bitErrors: 0, burst: 1, seed: 1 };

describe('a link', () => {
  it.each([1, 5])('loses its share of packets, in bursts of %i', (burst) => {
    const { erased } = transmit([{ start: 0, end: 64 * 400_000 }], { ...QUIET, loss: 0.01, burst });
    const runs = erased.filter(({ start }, at) => erased[at - 1]?.end !== start).length;
    expect(erased.length / 4000).toBeCloseTo(1, 0.6);
    expect(erased.length / runs / burst).toBeCloseTo(1, 0.6);
  });

  it.each([1, 20])('inverts its share of bits, in bursts of %i', (burst) => {
    const { flipped } = transmit([{ start: 0, end: 1_000_000 }], { ...QUIET, bitErrors: 0.01, burst });
    expect(flipped.length / 10_000).toBeCloseTo(1, 0.6);
  });

  it('fills packets across spans, and touches nothing between them', () => {
    const spans = [
      { start: 10, end: 50 },
      { start: 100, end: 110 },
      { start: 200, end: 230 },
    ];
    expect(transmit(spans, { ...QUIET, loss: 1 }).erased).toEqual([
      spans[0],
      spans[1],
      { start: 200, end: 214 },
      { start: 214, end: 230 },
    ]);
  });

  it('adds to the damage of a lower rate, and does other damage with another seed', () => {
    const lost = (loss: number, seed: number) =>
      transmit([{ start: 0, end: 64_000 }], { ...QUIET, loss, seed }).erased;
    expect(lost(0.1, 7)).toEqual(expect.arrayContaining([...lost(0.02, 7)]));
    expect(lost(0.1, 8)).not.toEqual(lost(0.1, 7));
  });
});

it('no reversible word starts or ends another', () => {
  const words = reversibleWords(254);
  for (const code of [words, words.map(reversed)])
    expect(code.filter((word, i) => code.some((other, j) => i !== j && other.startsWith(word)))).toEqual([]);
});

describe('concealment', () => {
  const size = { width: 64, height: 80 };
  const [ABOVE, LOST, BELOW] = [5, 9, 13];

  function drawn(luma: (x: number, y: number) => number): Picture {
    const picture = createPicture(size);
    picture.y.data.forEach((_, at, data) => (data[at] = luma(at % size.width, Math.floor(at / size.width))));
    return picture;
  }

  function mend(truth: Picture, method: Concealment, known: Partial<Casualty>) {
    const lost = new Uint8Array(20).map((_, index) => Number(index === LOST));
    const casualty = { picture: copyPicture(truth), lost, isIntra: true, vectors: [], ...known };
    forPlanes(areaOf(casualty, LOST), (name, part) => fillArea(casualty.picture[name], part, 0));
    const treatment = conceal(casualty, method).get(LOST)!;
    return {
      ...treatment,
      picture: casualty.picture,
      error: 20 * meanSquaredError(truth.y, casualty.picture.y),
    };
  }

  const vectorsAt = (entries: Record<number, [number, number]>) =>
    Array.from({ length: 20 }, (_, index) =>
      index in entries ? { x: entries[index][0], y: entries[index][1] } : undefined,
    );

  it.each(['spatial', 'adaptive', 'directional'] as const)('%s restores a ramp', (method) => {
    expect(
      mend(
        drawn((x, y) => 2 * x + y),
        method,
        {},
      ).error,
    ).toBeLessThan(0.1);
  });

  it('follows a slanted edge, which smoothing blurs', () => {
    const truth = drawn((x, y) => (x + 16 > y ? 200 : 40));
    const { error, directions } = mend(truth, 'directional', {});
    expect([error, directions]).toEqual([0, [{ x: 1, y: 1 }]]);
    expect(mend(truth, 'adaptive', {}).error).toBeGreaterThan(500);
  });

  it('takes the mean of the vectors, the upper one, or one for each half', () => {
    const known = {
      isIntra: false,
      reference: noisePicture(size, 1),
      vectors: vectorsAt({ [ABOVE]: [2, 0], [BELOW]: [6, 0] }),
    };
    const guessed = (method: Concealment) =>
      mend(known.reference, method, known).remedies.map(({ vector }) => vector?.x);
    expect([guessed('spatial'), guessed('temporal'), guessed('adaptive')]).toEqual([
      [4, 4],
      [2, 2],
      [2, 6],
    ]);
  });

  it('copies the half whose neighbour stood still, and interpolates the other', () => {
    const { remedies } = mend(
      drawn(() => 100),
      'adaptive',
      { reference: drawn((_, y) => (y < 40 ? 102 : 103)) },
    );
    expect(remedies.map(({ kind, activity }) => [kind, activity])).toEqual([
      ['copy', { change: 4, detail: 0 }],
      ['smooth', { change: 9, detail: 0 }],
    ]);
  });

  it("undoes a shift exactly, by the vector from above or by the base layer's", () => {
    const shift = fc.integer({ min: -4, max: 4 }).map((half) => 2 * half);
    const reference = noisePicture(size, 2);
    const property = fc.property(shift, shift, (x, y) => {
      const truth = cropPicture(reference, { x, y, ...size });
      const base = { picture: createPicture(size), vectors: vectorsAt({ [LOST]: [x, y] }) };
      const mended = [
        mend(truth, 'intra-vectors', { reference, intraVectors: vectorsAt({ [ABOVE]: [x, y] }) }),
        mend(truth, 'base-vectors', { reference, base }),
      ];
      return mended.every(({ picture }) => samePicture(picture, truth));
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});
