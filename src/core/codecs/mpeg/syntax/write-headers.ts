/** The headers of a sequence, a group and a picture. */
import { framesPerSecond } from '../../../picture/clip.ts';
import { ZIGZAG } from '../../../transform/scan.ts';
import type { CodeWordWriter } from '../../hybrid/syntax/code-words.ts';
import type { PictureHeader, Sequence } from '../headers.ts';
import { levelOf } from '../levels.ts';
import { DEFAULT_MATRICES, type Matrices } from '../matrices.ts';
import { nearestFrameRate } from './frame-rate.ts';
import * as E from './header-elements.ts';

const { StartCode, Extension, writeFields } = E;

const MAIN_PROFILE = 0x40;
const SQUARE_PIXELS = 1;
/** MPEG-2 keeps MPEG-1's f_code, with this value. */
const SUPERSEDED_F_CODE = 7;

export function writeStartCode(output: CodeWordWriter, code: number): void {
  output.bits.align();
  output.write(E.PREFIX, 1);
  output.write(E.START_CODE, code);
}

function openExtension(output: CodeWordWriter, id: number): void {
  writeStartCode(output, StartCode.extension);
  output.write(E.EXTENSION_ID, id);
}

function writeMatrices(output: CodeWordWriter, matrices: Matrices, otherwise: Matrices): void {
  for (const kind of ['intra', 'inter'] as const) {
    const differs = matrices[kind].some((weight, at) => weight !== otherwise[kind][at]);
    output.write(E.LOAD_MATRIX, Number(differs));
    if (differs) for (const at of ZIGZAG) output.write(E.WEIGHT, matrices[kind][at]);
  }
}

export function writeSequence(output: CodeWordWriter, sequence: Sequence): void {
  const { version, size, nominalRate, frameRate } = sequence;
  const { code, factor, divisor } = nearestFrameRate(nominalRate, version);
  const bitRate = Math.ceil(sequence.bitRate / E.BIT_RATE_UNIT);
  const bufferSize = Math.ceil(sequence.bufferSize / E.BUFFER_UNIT);
  writeStartCode(output, StartCode.sequence);
  writeFields(output, E.SEQUENCE_HEADER, {
    width: size.width & 0xfff,
    height: size.height & 0xfff,
    aspect: SQUARE_PIXELS,
    frameRate: code,
    bitRate: bitRate & 0x3ffff,
    bufferSize: bufferSize & 0x3ff,
  });
  writeMatrices(output, sequence.matrices, DEFAULT_MATRICES);
  if (version === 2) {
    openExtension(output, Extension.sequence);
    writeFields(output, E.SEQUENCE_EXTENSION, {
      profile: MAIN_PROFILE | levelOf(sequence).code,
      progressive: sequence.isProgressive,
      chroma: E.CHROMA_FORMATS.indexOf('4:2:0'),
      width: size.width >> 12,
      height: size.height >> 12,
      bitRate: bitRate >> 18,
      bufferSize: bufferSize >> 10,
      rateFactor: factor - 1,
      rateDivisor: divisor - 1,
    });
  }
  if (framesPerSecond(frameRate) === framesPerSecond(nominalRate)) return;
  writeStartCode(output, StartCode.userData);
  for (const letter of `${E.FRAME_RATE_NOTE}${frameRate.numerator}/${frameRate.denominator}`)
    output.bits.writeBits(letter.charCodeAt(0), 8);
}

/** `firstFrame` is the index of the first that the group shows. */
export function writeGroup(
  output: CodeWordWriter,
  { nominalRate }: Sequence,
  firstFrame: number,
  isClosed: boolean,
): void {
  const perSecond = Math.min(60, Math.ceil(framesPerSecond(nominalRate)));
  const seconds = Math.floor(firstFrame / perSecond);
  writeStartCode(output, StartCode.group);
  writeFields(output, E.GROUP_HEADER, {
    hours: Math.floor(seconds / 3600) % 24,
    minutes: Math.floor(seconds / 60) % 60,
    seconds: seconds % 60,
    pictures: firstFrame % perSecond,
    closed: isClosed,
  });
}

/** `inForce` are the matrices before the picture. MPEG-2 loads the header's if they differ. */
export function writePictureHeader(
  output: CodeWordWriter,
  header: PictureHeader,
  inForce = header.matrices,
): void {
  const { sequence, type, fCodes, structure } = header;
  writeStartCode(output, StartCode.picture);
  writeFields(output, E.PICTURE_HEADER, { ...header, type: E.PICTURE_TYPES.indexOf(type) });
  for (let direction = 0; direction < 'IPB'.indexOf(type); direction++) {
    const fCode = sequence.version === 1 ? fCodes[2 * direction] : SUPERSEDED_F_CODE;
    writeFields(output, E.VECTOR_RANGE, { fullPel: header.fullPel[direction], fCode });
  }
  output.write(E.EXTRA_BIT, 0);
  if (sequence.version === 1) return;
  const [forwardX, forwardY, backwardX, backwardY] = fCodes;
  openExtension(output, Extension.pictureCoding);
  writeFields(output, E.PICTURE_EXTENSION, {
    forwardX,
    forwardY,
    backwardX,
    backwardY,
    dcPrecision: header.dcPrecision - 8,
    structure: E.STRUCTURES.indexOf(structure),
    topFieldFirst: header.topFieldFirst,
    framesOnly: structure === 'frame' && !header.hasFieldModes,
    concealment: header.hasConcealmentVectors,
    nonLinear: header.isNonLinear,
    intraCodes: header.hasIntraCodes,
    alternateScan: header.hasAlternateScan,
    chromaType: sequence.isProgressive,
    progressive: sequence.isProgressive,
  });
  if (header.matrices === inForce) return;
  openExtension(output, Extension.matrices);
  writeMatrices(output, header.matrices, inForce);
  // 4:2:0 has no matrices for chroma.
  writeMatrices(output, inForce, inForce);
}
