import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ArithmeticDecoder, ArithmeticEncoder } from '../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../entropy/bits.ts';
import { areaOf, type Mask } from '../picture/mask.ts';
import { fillPolygons, traceOutlines } from './contour.ts';
import { close, dilate, erode, median } from './morphology.ts';
import { createPolygonModels, readPolygons, writePolygons } from './polygon-coding.ts';
import { approximateOutline } from './polygon.ts';
import { fillHoles, findRegions, removeSmallRegions } from './regions.ts';

const maskOf = (...rows: string[]): Mask => ({
  width: rows[0].length,
  height: rows.length,
  data: Uint8Array.from(rows.join(''), (c) => +(c === '#')),
});

const side = fc.integer({ min: 1, max: 24 });
const speckle = fc
  .tuple(side, side)
  .chain(([width, height]) =>
    fc
      .uint8Array({ max: 1, minLength: width * height, maxLength: width * height })
      .map((data): Mask => ({ width, height, data })),
  );
const blobs = speckle.map((mask) => fillHoles(median(mask, 2)));
const isWithin = (inner: Mask, outer: Mask) => inner.data.every((value, i) => value <= outer.data[i]);

describe('regions', () => {
  it('join through sides, not corners', () => {
    expect(findRegions(maskOf('#.#.#', '#.#..', '###.#', '...#.'))).toHaveLength(4);
  });

  it('are dropped when small, and filled when surrounded', () => {
    const mask = maskOf('###.#', '#.#..', '###..', '#.#..');
    expect(fillHoles(removeSmallRegions(mask, 2))).toEqual(maskOf('###..', '###..', '###..', '#.#..'));
  });
});

it('erosion, closing and dilation nest around the mask', () => {
  fc.assert(
    fc.property(speckle, (mask) => {
      expect([
        isWithin(erode(mask, 1), mask),
        isWithin(mask, close(mask, 1)),
        isWithin(close(mask, 1), dilate(mask, 1)),
      ]).toEqual([true, true, true]);
    }),
  );
  expect(areaOf(dilate(maskOf('.....', '.....', '..#..', '.....', '.....'), 1))).toBe(9);
});

describe('polygons', () => {
  it('are lossless at a tolerance of 0, for any mask without holes', () => {
    fc.assert(
      fc.property(speckle.map(fillHoles), (mask) => {
        const polygons = traceOutlines(mask).map((outline) =>
          approximateOutline(outline, { inside: 0, outside: 0 }),
        );
        expect(fillPolygons(polygons, mask)).toEqual(mask);
      }),
    );
  });

  it('need four vertices for a rectangle', () => {
    const [outline] = traceOutlines(maskOf('......', '.####.', '.####.', '......'));
    expect(approximateOutline(outline, { inside: 1, outside: 2 }).map(({ x, y }) => `${x},${y}`)).toEqual([
      '1,1',
      '5,1',
      '5,3',
      '1,3',
    ]);
  });

  it('stay within their tolerance', () => {
    fc.assert(
      fc.property(blobs, (mask) => {
        const filled = fillPolygons(
          traceOutlines(mask).map((outline) => approximateOutline(outline, { inside: 1, outside: 2 })),
          mask,
        );
        const awayFromBorder = (_: number, i: number) =>
          i % mask.width > 0 &&
          (i + 1) % mask.width > 0 &&
          i >= mask.width &&
          i < mask.data.length - mask.width;
        const core = {
          ...mask,
          data: erode(mask, 1).data.map((value, i) => value & +awayFromBorder(value, i)),
        };
        expect([isWithin(core, filled), isWithin(filled, dilate(mask, 2))]).toEqual([true, true]);
      }),
    );
  });

  it('survive coding, with and without predicted vertices', () => {
    const points = fc.array(fc.record({ x: fc.nat(24), y: fc.nat(24) }), { maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(blobs, points, (mask, predicted) => {
        const polygons = traceOutlines(mask).map((outline) =>
          approximateOutline(outline, { inside: 1, outside: 1 }, predicted),
        );
        const output = new BitWriter();
        const coder = new ArithmeticEncoder(output);
        writePolygons(coder, createPolygonModels(), polygons, mask, predicted);
        coder.finish();
        expect(
          readPolygons(
            new ArithmeticDecoder(new BitReader(output.finish())),
            createPolygonModels(),
            mask,
            predicted,
          ),
        ).toEqual(polygons);
      }),
    );
  });
});
