/** The picture layer (5.1): the plain header of 1996, and the extended one of 1998, which is called PLUSPTYPE. */
import type { Size } from '../../../picture/geometry.ts';
import { STANDARD_TICK, UNITS_PER_SECOND, type Clock } from '../../hybrid/clock.ts';
import type { Header } from '../../hybrid/standard.ts';
import { field, tabulated } from '../../hybrid/syntax/element.ts';
import { extraInformation, temporalReference } from '../../hybrid/syntax/shared-elements.ts';
import { SIZE_STEP } from '../sizes.ts';

export interface PictureHeader extends Header {
  readonly isIntra: boolean;
  readonly isExtended: boolean;
  /** The annexes that the picture uses. */
  readonly letters: string;
  readonly quantiser: number;
  /** 1 if interpolated halves round down. */
  readonly roundsDown: number;
  /** For a PB-frame: the quantiser of its B part, in quarters of that of its P part. */
  readonly betweenQuarters?: number;
}

export const STANDARD_CLOCK: Clock = { tick: STANDARD_TICK, period: 256 };

/** A custom clock also has two more bits of time. */
export function customClock(divisor: number, isNtsc: boolean): Clock {
  return { tick: divisor * (isNtsc ? 1001 : 1000), period: 1024 };
}

export const PICTURE_START = 0b100000;
export const CUSTOM_FORMAT = 6;
export const EXTENDED_FORMAT = 7;
export const SQUARE_PIXELS = 1;
export const EXTENDED_ASPECT = 15;
export const LOWEST_BETWEEN_QUARTERS = 5;

/** The annexes that have a bit each, in the order of their bits. */
export const PLAIN_FLAGS = 'DEFG';
export const EXTENDED_FLAGS = 'DEFIJKNRST';

const FORMAT_NAMES = ['forbidden', 'sub-QCIF', 'QCIF', 'CIF', '4CIF', '16CIF', 'custom size', 'extended'];

export function lettersOf(flags: number, letters: string): string {
  return [...letters].filter((_, i) => (flags >> (letters.length - 1 - i)) & 1).join('');
}

export function flagsOf(used: string, letters: string): number {
  return [...letters].reduce((flags, letter) => 2 * flags + Number(used.includes(letter)), 0);
}

const typeName = (isInter: number): string => (isInter ? 'inter' : 'intra');
const annexNames = (letters: string): string => (letters ? `Annexes ${letters}` : 'no annex');

export const PSC = field(
  'PSC',
  22,
  'The picture start code, which nothing else in a stream can imitate.',
  () => 'start',
);
export const TR = temporalReference(8);
export const PTYPE = field(
  'PTYPE',
  8,
  'Two fixed bits, three hints for the display, and the size.',
  (bits) => FORMAT_NAMES[bits & 7],
);
export const PTYPE_REST = field(
  'PTYPE',
  5,
  'The type of the picture, and a bit for each of Annexes D to G.',
  (bits) => `${typeName(bits >> 4)}, ${annexNames(lettersOf(bits, PLAIN_FLAGS))}`,
);
export const UFEP = field(
  'UFEP',
  3,
  'Whether the size and the annexes follow, or stay as they were.',
  (bits) => (bits ? 'follow' : 'stay'),
);
export const OPPTYPE = field(
  'OPPTYPE',
  18,
  'The size, and a bit for each annex.',
  (bits) => `${FORMAT_NAMES[bits >> 15]}, ${annexNames(lettersOf(bits >> 4, EXTENDED_FLAGS))}`,
);
export const MPPTYPE = field(
  'MPPTYPE',
  9,
  'The type of the picture, and how it rounds half pixels.',
  (bits) => `${typeName(bits >> 6)}, rounds ${bits & 8 ? 'down' : 'up'}`,
);
export const CPM = field('CPM', 1, 'Whether several streams are interleaved.', (bit) => (bit ? 'yes' : 'no'));
export const CPFMT = field(
  'CPFMT',
  23,
  'The shape of the pixels, the width and the height.',
  (bits) => `${customSize(bits).width}×${customSize(bits).height}`,
);
export const EPAR = field('EPAR', 16, 'The shape of the pixels.', (bits) => `${bits >> 8}:${bits & 255}`);
export const CPCFC = field(
  'CPCFC',
  8,
  'The frequency of the clock.',
  (bits) => `${(UNITS_PER_SECOND / clockOf(bits).tick).toFixed(2)} Hz`,
);
export const ETR = field('ETR', 2, 'Two more high bits of the time.');
export const UUI = tabulated('UUI', ['1', '01'], 'Whether the length of vectors has a limit.', (symbol) =>
  symbol ? 'unlimited' : 'limited',
);
export const SSS = field('SSS', 2, 'Whether slices are rectangles, and whether they may come in any order.');
export const PQUANT = field('PQUANT', 5, 'The quantiser with which the picture starts.');
export const TRB = field('TRB', 3, 'The ticks from the picture before to the B part.');
export const DBQUANT = field(
  'DBQUANT',
  2,
  'The quantiser of the B part, relative to that of the P part.',
  (bits) => `×${(LOWEST_BETWEEN_QUARTERS + bits) / 4}`,
);
export const PEI = extraInformation('PEI');

export function customSize(bits: number): Size {
  return { width: SIZE_STEP * (((bits >> 10) & 511) + 1), height: SIZE_STEP * (bits & 511) };
}

export function clockOf(bits: number): Clock {
  return customClock(bits & 127, bits >= 128);
}

/** H.263 requires 10. A stream with an experiment has 11, so that other decoders refuse it. */
export function markerOf(isExperiment: boolean): number {
  return isExperiment ? 0b11 : 0b10;
}
