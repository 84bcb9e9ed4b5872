import { InputError } from '../../../input-error.ts';
import type { Size } from '../../../picture/geometry.ts';
import { LackingFeature } from '../../hybrid/standard.ts';
import type { CodeWordReader } from '../../hybrid/syntax/code-words.ts';
import { readQuantiser, skipExtraInformation } from '../../hybrid/syntax/shared-elements.ts';
import { annexesOf } from '../annexes.ts';
import { LARGEST_SIZE, STANDARD_SIZES } from '../sizes.ts';
import {
  clockOf,
  CPCFC,
  CPFMT,
  CPM,
  CUSTOM_FORMAT,
  customSize,
  DBQUANT,
  EPAR,
  ETR,
  EXTENDED_ASPECT,
  EXTENDED_FLAGS,
  EXTENDED_FORMAT,
  lettersOf,
  LOWEST_BETWEEN_QUARTERS,
  markerOf,
  MPPTYPE,
  OPPTYPE,
  PEI,
  PICTURE_START,
  PLAIN_FLAGS,
  PQUANT,
  PSC,
  PTYPE,
  PTYPE_REST,
  SSS,
  STANDARD_CLOCK,
  TR,
  TRB,
  UFEP,
  UUI,
  type PictureHeader,
} from './picture-header.ts';

const LACKING: Readonly<Record<string, string>> = {
  C: 'continuous presence multipoint',
  M: 'improved PB-frames',
  N: 'reference picture selection',
  O: 'scalability, with B, EI and EP pictures',
  P: 'reference picture resampling',
  Q: 'reduced-resolution update',
  R: 'independent segment decoding',
};

export function readPictureHeader(
  input: CodeWordReader,
  previous: PictureHeader | undefined,
  isExperiment: boolean,
): PictureHeader {
  input.expect(PSC, PICTURE_START);
  const time = input.read(TR);
  const type = input.read(PTYPE);
  if (type >> 6 !== markerOf(isExperiment))
    throw new InputError('PTYPE does not open with the bits of H.263');
  const header =
    (type & 7) === EXTENDED_FORMAT ? readExtension(input, time, previous) : readPlain(input, time, type & 7);
  skipExtraInformation(input, PEI);
  return header;
}

function readPlain(input: CodeWordReader, time: number, format: number): PictureHeader {
  const size = standardSize(format);
  const flags = input.read(PTYPE_REST);
  const quantiser = readQuantiser(input, PQUANT);
  if (input.read(CPM)) refuse('C');
  const letters = lettersOf(flags, PLAIN_FLAGS);
  const header = {
    size,
    clock: STANDARD_CLOCK,
    time,
    isIntra: flags < 16,
    isExtended: false,
    letters,
    quantiser,
    roundsDown: 0,
  };
  if (!annexesOf(letters).pbFrames) return header;
  if (header.isIntra) throw new InputError('PTYPE calls an intra picture a PB-frame');
  return {
    ...header,
    timeBetween: input.read(TRB),
    betweenQuarters: LOWEST_BETWEEN_QUARTERS + input.read(DBQUANT),
  };
}

function readExtension(input: CodeWordReader, lowTime: number, previous?: PictureHeader): PictureHeader {
  const update = input.read(UFEP);
  if (update > 1) throw new InputError('UFEP has a reserved value');
  const options = update ? input.read(OPPTYPE) : undefined;
  const mandatory = input.read(MPPTYPE);
  const type = mandatory >> 6;
  if ((mandatory & 7) !== 1 || type > 5) throw new InputError('MPPTYPE has a reserved value');
  if (type > 1) refuse(type === 2 ? 'M' : 'O');
  for (const letter of lettersOf(mandatory >> 4, 'PQ')) refuse(letter);
  if (input.read(CPM)) refuse('C');

  const lasting = options === undefined ? previous : readOptions(input, options);
  if (!lasting) throw new InputError('its header leans on an earlier one, which is missing');
  const { size, clock, letters } = lasting;
  const annexes = annexesOf(letters);
  const time = clock === STANDARD_CLOCK ? lowTime : (input.read(ETR) << 8) | lowTime;
  if (update && annexes.unrestrictedVectors) input.read(UUI);
  if (update && annexes.slices && input.read(SSS) !== 0) {
    throw new LackingFeature('the rectangular or unordered slices of Annex K');
  }
  if (annexes.pbFrames || (annexes.arithmeticCoding && /[DST]/.test(letters))) {
    throw new InputError(`an extended header may not combine Annexes ${letters}`);
  }
  const quantiser = readQuantiser(input, PQUANT);
  return {
    size,
    clock,
    time,
    isIntra: type === 0,
    isExtended: true,
    letters,
    quantiser,
    roundsDown: (mandatory >> 3) & 1,
  };
}

function readOptions(
  input: CodeWordReader,
  options: number,
): Pick<PictureHeader, 'size' | 'clock' | 'letters'> {
  if ((options & 15) !== 0b1000) throw new InputError('OPPTYPE has a reserved value');
  const letters = lettersOf(options >> 4, EXTENDED_FLAGS);
  for (const letter of letters) if (letter in LACKING) refuse(letter);
  const size = options >> 15 === CUSTOM_FORMAT ? readCustomSize(input) : standardSize(options >> 15);
  const clock = options & (1 << 14) ? clockOf(input.read(CPCFC)) : STANDARD_CLOCK;
  if (clock.tick === 0) throw new InputError('CPCFC divides by 0');
  return { size, clock, letters };
}

function readCustomSize(input: CodeWordReader): Size {
  const bits = input.read(CPFMT);
  if (bits >> 19 === EXTENDED_ASPECT) input.read(EPAR);
  const size = customSize(bits);
  if (size.height === 0 || size.height > LARGEST_SIZE.height)
    throw new InputError(`CPFMT gives a height of ${size.height}`);
  return size;
}

function standardSize(format: number): Size {
  if (format < 1 || format > STANDARD_SIZES.length)
    throw new InputError(`source format ${format} does not exist`);
  return STANDARD_SIZES[format - 1];
}

function refuse(letter: string): never {
  throw new LackingFeature(`Annex ${letter} (${LACKING[letter]})`);
}
