/** The picture layer (4.2.1) and the layer of groups of blocks (4.2.2). A group is 11 macroblocks by 3. */
import { InputError } from '../../input-error.ts';
import { STANDARD_TICK, type Clock } from '../hybrid/clock.ts';
import type { Layout } from '../hybrid/layout.ts';
import { sameSize } from '../hybrid/sizes.ts';
import type { Header } from '../hybrid/standard.ts';
import type { CodeWordReader } from '../hybrid/syntax/code-words.ts';
import { field, type SymbolWriter } from '../hybrid/syntax/element.ts';
import {
  extraInformation,
  GQUANT,
  readQuantiser,
  skipExtraInformation,
  temporalReference,
} from '../hybrid/syntax/shared-elements.ts';
import { SIZES } from './sizes.ts';

export const CLOCK: Clock = { tick: STANDARD_TICK, period: 32 };
export const START_CODE_ZEROS = 15;
export const PICTURE_START = 0b10000;

export const GROUP_COLUMNS = 11;
const GROUP_ROWS = 3;
export const GROUP_LENGTH = GROUP_COLUMNS * GROUP_ROWS;

/** Bits of PTYPE. The last two are 1 unless the still pictures of Annex D are on, but were spare and 0 in 1990. */
const FREEZE_RELEASE = 8;
const IS_CIF = 4;
const MOVING_PICTURES = 3;

const PSC = field(
  'PSC',
  20,
  'The picture start code, which nothing else in a stream can imitate.',
  () => 'start',
);
const TR = temporalReference(5);
const PTYPE = field('PTYPE', 6, 'Three hints for the display, the size, and two spare bits.', (bits) =>
  bits & IS_CIF ? 'CIF' : 'QCIF',
);
const PEI = extraInformation('PEI');
const GBSC = field('GBSC', 16, 'The start code of a group of blocks.', () => 'start');
const GN = field('GN', 4, 'The number of the group.');
const GEI = extraInformation('GEI');

export function writePictureHeader(output: SymbolWriter, { size, time }: Header, isIntra: boolean): void {
  output.write(PSC, PICTURE_START);
  output.write(TR, time);
  output.write(
    PTYPE,
    (isIntra ? FREEZE_RELEASE : 0) | (sameSize(size, SIZES[1]) ? IS_CIF : 0) | MOVING_PICTURES,
  );
  output.write(PEI, 0);
}

export function readPictureHeader(input: CodeWordReader): Header {
  input.expect(PSC, PICTURE_START);
  const time = input.read(TR);
  const size = SIZES[input.read(PTYPE) & IS_CIF ? 1 : 0];
  skipExtraInformation(input, PEI);
  return { size, clock: CLOCK, time };
}

/** Groups count from 0 here. The stream numbers them in two columns from 1, so QCIF has only odd ones (Figure 6). */
function numberStep({ grid }: Layout): number {
  return grid.columns === GROUP_COLUMNS ? 2 : 1;
}

export function writeGroupHeader(
  output: SymbolWriter,
  layout: Layout,
  group: number,
  quantiser: number,
): void {
  output.write(GBSC, 1);
  output.write(GN, 1 + group * numberStep(layout));
  output.write(GQUANT, quantiser);
  output.write(GEI, 0);
}

export function readGroupHeader(input: CodeWordReader, layout: Layout): { group: number; quantiser: number } {
  input.read(GBSC);
  const number = input.read(GN);
  const group = (number - 1) / numberStep(layout);
  if (!Number.isInteger(group) || group < 0 || group * GROUP_LENGTH >= layout.count) {
    throw new InputError(`GN is ${number}, and the picture has no such group`);
  }
  const quantiser = readQuantiser(input, GQUANT);
  skipExtraInformation(input, GEI);
  return { group, quantiser };
}

/** The raster index of the macroblock at a place, from 0, in a group. */
export function macroblockAt({ grid }: Layout, group: number, place: number): number {
  const groupsAcross = grid.columns / GROUP_COLUMNS;
  const row = GROUP_ROWS * Math.floor(group / groupsAcross) + Math.floor(place / GROUP_COLUMNS);
  return row * grid.columns + GROUP_COLUMNS * (group % groupsAcross) + (place % GROUP_COLUMNS);
}
