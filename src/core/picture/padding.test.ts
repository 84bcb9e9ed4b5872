import { describe, expect, it } from 'vitest';
import { padRepetitively } from './padding.ts';

/** Zeros are outside. */
function padded(rows: number[][], block: number) {
  const plane = { width: rows[0].length, height: rows.length, data: Uint8Array.from(rows.flat()) };
  return [...padRepetitively(plane, { ...plane, data: plane.data.map(Math.sign) }, block).data];
}

describe('repetitive padding', () => {
  it('repeats the end of a line, and averages between two ends', () => {
    expect(padded([[0, 10, 0, 0, 30, 0]], 16)).toEqual([10, 10, 20, 20, 30, 30]);
  });

  it('averages where a row and a column meet', () => {
    // prettier-ignore
    expect(padded([[10, 0], [0, 30]], 16)).toEqual([10, 20, 20, 30]);
  });

  it('extends into the blocks beyond, however far', () => {
    // prettier-ignore
    expect(padded([[0, 0, 0, 0, 7], [0, 0, 0, 0, 9], [0, 0, 0, 0, 0]], 2)).toEqual([7, 7, 7, 7, 7, ...Array(10).fill(9)]);
  });

  it('leaves mid-grey where there is no object', () => {
    expect(padded([[0, 0, 0]], 2)).toEqual([128, 128, 128]);
  });
});
