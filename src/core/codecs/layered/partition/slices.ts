/** The slices of the second partition. Each is a start code, its number, tokens, a one, and zeros up to a whole byte. */
import { BLOCKS, type Layout } from '../../hybrid/layout.ts';
import { field, type SyntaxElement } from '../../hybrid/syntax/element.ts';

export const PARITY = field('parity', 1, 'Makes the ones in the number of the slice odd.');

/** They cover the same macroblocks as those of the base. */
export class Slices {
  readonly count: number;
  readonly number: SyntaxElement;
  /** The first block of each, counted through the picture, and then the number of blocks. */
  readonly firsts: number[] = [];

  constructor({ count, grid }: Layout, length: number) {
    for (let index = 0; index < count; index++)
      if ((index % grid.columns) % (length || grid.columns) === 0) this.firsts.push(BLOCKS * index);
    this.count = this.firsts.length;
    this.firsts.push(BLOCKS * count);
    this.number = field('slice', 32 - Math.clz32(this.count), 'The number of the slice.');
  }
}

export function parityOf(value: number): number {
  return value === 0 ? 1 : (value & 1) ^ parityOf(value >> 1);
}
