import { sameSize } from '../../hybrid/sizes.ts';
import type { SymbolWriter } from '../../hybrid/syntax/element.ts';
import { annexesOf } from '../annexes.ts';
import { SIZE_STEP, STANDARD_SIZES } from '../sizes.ts';
import {
  CPCFC,
  CPFMT,
  CPM,
  CUSTOM_FORMAT,
  DBQUANT,
  ETR,
  EXTENDED_FLAGS,
  EXTENDED_FORMAT,
  flagsOf,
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
  SQUARE_PIXELS,
  SSS,
  STANDARD_CLOCK,
  TR,
  TRB,
  UFEP,
  UUI,
  type PictureHeader,
} from './picture-header.ts';

export interface HeaderStyle {
  /** Whether an extended header leaves out what the one before has said. */
  readonly isBrief: boolean;
  readonly isExperiment: boolean;
}

export function writePictureHeader(
  output: SymbolWriter,
  header: PictureHeader,
  { isBrief, isExperiment }: HeaderStyle,
): void {
  const format = STANDARD_SIZES.findIndex((size) => sameSize(size, header.size)) + 1 || CUSTOM_FORMAT;
  output.write(PSC, PICTURE_START);
  output.write(TR, header.time & 255);
  output.write(PTYPE, (markerOf(isExperiment) << 6) | (header.isExtended ? EXTENDED_FORMAT : format));
  if (header.isExtended) {
    writeExtension(output, header, format, isBrief);
    output.write(PQUANT, header.quantiser);
  } else {
    output.write(PTYPE_REST, (header.isIntra ? 0 : 16) | flagsOf(header.letters, PLAIN_FLAGS));
    output.write(PQUANT, header.quantiser);
    output.write(CPM, 0);
  }
  if (header.timeBetween !== undefined && header.betweenQuarters !== undefined) {
    output.write(TRB, header.timeBetween);
    output.write(DBQUANT, header.betweenQuarters - LOWEST_BETWEEN_QUARTERS);
  }
  output.write(PEI, 0);
}

function writeExtension(output: SymbolWriter, header: PictureHeader, format: number, isBrief: boolean): void {
  const { size, clock, letters } = header;
  const { unrestrictedVectors, slices } = annexesOf(letters);
  const hasCustomClock = clock !== STANDARD_CLOCK;
  output.write(UFEP, isBrief ? 0 : 1);
  if (!isBrief)
    output.write(
      OPPTYPE,
      (format << 15) | (Number(hasCustomClock) << 14) | (flagsOf(letters, EXTENDED_FLAGS) << 4) | 0b1000,
    );
  output.write(MPPTYPE, (header.isIntra ? 0 : 1 << 6) | (header.roundsDown << 3) | 1);
  output.write(CPM, 0);
  if (!isBrief && format === CUSTOM_FORMAT) {
    output.write(
      CPFMT,
      (SQUARE_PIXELS << 19) | ((size.width / SIZE_STEP - 1) << 10) | (1 << 9) | (size.height / SIZE_STEP),
    );
  }
  if (!isBrief && hasCustomClock)
    output.write(CPCFC, clock.tick % 1000 === 0 ? clock.tick / 1000 : 128 + clock.tick / 1001);
  if (hasCustomClock) output.write(ETR, header.time >> 8);
  if (!isBrief && unrestrictedVectors) output.write(UUI, 0);
  if (!isBrief && slices) output.write(SSS, 0);
}
