/**
 * A picture falls into segments, at each of which a decoder can resume: groups of blocks with a header (5.2),
 * or the slices of Annex K.
 */
import { InputError } from '../../../input-error.ts';
import type { Layout } from '../../hybrid/layout.ts';
import type { CodeWordReader } from '../../hybrid/syntax/code-words.ts';
import { field, type SymbolWriter, type SyntaxElement } from '../../hybrid/syntax/element.ts';
import { GQUANT, readQuantiser } from '../../hybrid/syntax/shared-elements.ts';
import type { PictureHeader } from './picture-header.ts';

export interface SegmentHeader {
  /** The index of its first macroblock. */
  readonly first: number;
  readonly quantiser: number;
}

export const START_CODE_ZEROS = 16;

const GBSC = field('GBSC', 17, 'The start code of a group of blocks.', () => 'start');
const GN = field('GN', 5, 'The number of the group.');
const GFID = field(
  'GFID',
  2,
  "Changes with the picture's type, so that a decoder can tell if it has lost a picture header.",
);
const SSC = field('SSC', 17, 'The start code of a slice.', () => 'start');
const SEPB = field('SEPB', 1, 'A one, which keeps the fields around it from imitating a start code.');
const SQUANT = field('SQUANT', 5, 'The quantiser with which the slice starts.');

/** Table K.2: the most macroblocks that a picture may have for each length of MBA. */
const ADDRESS_LENGTHS = [[48, 6], [99, 7], [396, 9], [1584, 11], [6336, 13], [9216, 14]]; // prettier-ignore

function addressElement({ count }: Layout): SyntaxElement {
  const [[, length]] = ADDRESS_LENGTHS.filter(([most]) => count <= most);
  return field('MBA', length, "The address of the slice's first macroblock.");
}

/** Those of 4CIF. With more, SEPB2 follows the address (K.2); ffmpeg also puts it there with exactly so many. */
const DISPUTED_COUNT = 1584;

/** In macroblocks. Where decoders differ on the slice header, a picture gets only the slice that needs none. */
export function sliceLength({ count }: Layout, wanted: number): number {
  return count === DISPUTED_COUNT ? count : wanted;
}

/** Where it is disputed, the ones that must follow tell; or else which reading is nearer the picture's quantiser. */
function hasSecondGuard({ bits }: CodeWordReader, { count }: Layout, pictureQuantiser: number): boolean {
  if (count !== DISPUTED_COUNT) return count > DISPUTED_COUNT;
  const next = bits.peekBits(7);
  if ((next & 0b1000001) !== 0b1000001) return false;
  return (
    !(next & 0b10) ||
    Math.abs(((next >> 1) & 31) - pictureQuantiser) < Math.abs((next >> 2) - pictureQuantiser)
  );
}

/** A group is one row of macroblocks, or 2 or 4 in tall pictures (Table 4). */
export function macroblocksPerGroup({ size, grid }: Layout): number {
  return grid.columns * (size.height <= 400 ? 1 : size.height <= 800 ? 2 : 4);
}

function frameId({ isIntra, timeBetween, roundsDown }: PictureHeader): number {
  return isIntra ? 0 : timeBetween === undefined ? 2 + roundsDown : 1;
}

export function writeGroupHeader(
  output: SymbolWriter,
  layout: Layout,
  picture: PictureHeader,
  { first, quantiser }: SegmentHeader,
): void {
  output.write(GBSC, 1);
  output.write(GN, first / macroblocksPerGroup(layout));
  output.write(GFID, frameId(picture));
  output.write(GQUANT, quantiser);
}

export function readGroupHeader(input: CodeWordReader, layout: Layout): SegmentHeader {
  input.read(GBSC);
  const first = input.read(GN) * macroblocksPerGroup(layout);
  input.read(GFID);
  return { first, quantiser: readQuantiser(input, GQUANT) };
}

/** The first slice follows the picture header, and has less to say. */
export function writeSliceHeader(
  output: SymbolWriter,
  layout: Layout,
  picture: PictureHeader,
  { first, quantiser }: SegmentHeader,
): void {
  if (first > 0) output.write(SSC, 1);
  output.write(SEPB, 1);
  output.write(addressElement(layout), first);
  if (first > 0 && layout.count > DISPUTED_COUNT) output.write(SEPB, 1);
  if (first > 0) output.write(SQUANT, quantiser);
  output.write(SEPB, 1);
  if (first > 0) output.write(GFID, frameId(picture));
}

export function readFirstSliceHeader(input: CodeWordReader, layout: Layout): void {
  input.expect(SEPB, 1);
  if (input.read(addressElement(layout)) !== 0)
    throw new InputError('the first slice does not start the picture');
  input.expect(SEPB, 1);
}

export function readSliceHeader(
  input: CodeWordReader,
  layout: Layout,
  picture: PictureHeader,
): SegmentHeader {
  input.read(SSC);
  input.expect(SEPB, 1);
  const first = input.read(addressElement(layout));
  if (hasSecondGuard(input, layout, picture.quantiser)) input.expect(SEPB, 1);
  const quantiser = readQuantiser(input, SQUANT);
  input.expect(SEPB, 1);
  input.read(GFID);
  return { first, quantiser };
}
