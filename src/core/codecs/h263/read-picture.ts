/** Parses the segments of a picture. Damage costs the rest of one segment; the next start code puts it right. */
import { BitReader } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import { Mode } from '../hybrid/macroblocks.ts';
import type { Fault, StoredPicture } from '../hybrid/standard.ts';
import { CodeWordReader, NOWHERE, type CodeWordLog } from '../hybrid/syntax/code-words.ts';
import { faultOf } from '../hybrid/syntax/fault.ts';
import { bitsAt, findStartCodes, onlyZerosUntil } from '../hybrid/syntax/start-codes.ts';
import { ZERO } from '../hybrid/vector.ts';
import type { H263Picture } from './picture.ts';
import { MacroblockReader } from './read-macroblock.ts';
import { ArithmeticReader } from './syntax/arithmetic.ts';
import type { PictureHeader } from './syntax/picture-header.ts';
import {
  readFirstSliceHeader,
  readGroupHeader,
  readSliceHeader,
  START_CODE_ZEROS,
  type SegmentHeader,
} from './syntax/segments.ts';

interface Segment extends SegmentHeader {
  /** The bits of its macroblocks. */
  readonly start: number;
  end: number;
}

/** The group number of the code that ends a sequence. */
const END_OF_SEQUENCE = 31;

export function readPicture(
  picture: H263Picture,
  stored: StoredPicture<PictureHeader>,
  log?: CodeWordLog,
): Fault[] {
  const faults: Fault[] = [];
  const segments = findSegments(picture, stored, faults, log);
  segments.forEach((segment, i) => {
    const limit = segments.at(i + 1)?.first ?? picture.layout.count;
    const fault = readSegment(picture, stored.stream, segment, limit, log);
    if (fault) faults.push(fault);
  });
  return faults.sort((a, b) => a.position - b.position);
}

/** The headers come first, because arithmetic coding leaves no other sign of where a segment's macroblocks end. */
function findSegments(
  { layout, annexes }: H263Picture,
  { stream, span, header, dataStart }: StoredPicture<PictureHeader>,
  faults: Fault[],
  log?: CodeWordLog,
): Segment[] {
  const segments: Segment[] = [];
  const add = (position: number, readHeader: (input: CodeWordReader) => SegmentHeader): void => {
    const input = new CodeWordReader(new BitReader(stream, position), log);
    try {
      const { first, quantiser } = readHeader(input);
      if (first >= layout.count || first <= (segments.at(-1)?.first ?? -1)) {
        throw new InputError(`a header puts macroblock ${first} out of order`);
      }
      segments.push({ first, quantiser, start: input.position, end: span.end });
    } catch (error) {
      faults.push(faultOf(error, input.position, span.end));
    }
  };

  log?.moveTo(NOWHERE);
  add(dataStart, (input) => {
    if (annexes.slices) readFirstSliceHeader(input, layout);
    return { first: 0, quantiser: header.quantiser };
  });
  for (const position of findStartCodes(stream, START_CODE_ZEROS, { start: dataStart, end: span.end })) {
    const before = segments.at(-1);
    if (before && position < before.start) continue;
    if (before) before.end = Math.min(before.end, position);
    if (bitsAt(stream, position + START_CODE_ZEROS + 1, 5) === END_OF_SEQUENCE) continue;
    add(position, (input) =>
      annexes.slices ? readSliceHeader(input, layout, header) : readGroupHeader(input, layout),
    );
  }
  return segments;
}

/** Reads the macroblocks of a segment up to `limit`, or up to a fault. */
function readSegment(
  picture: H263Picture,
  stream: Uint8Array,
  segment: Segment,
  limit: number,
  log?: CodeWordLog,
): Fault | undefined {
  const { macroblocks, ledger, annexes, statistics, between } = picture;
  const { first, start, end } = segment;
  const bits = new BitReader(stream, start);
  const input = annexes.arithmeticCoding
    ? new ArithmeticReader(bits, statistics, log)
    : new CodeWordReader(bits, log);
  const reader = new MacroblockReader(picture, input, bits, segment.quantiser, log);
  macroblocks.segments.fill(first, first, limit);
  ledger.open(start, end);
  let index = first;
  try {
    for (; index < limit; index++) {
      reader.read(index);
      if (input.position > end) throw new InputError('the data ends too early');
    }
  } catch (error) {
    macroblocks.set(index, Mode.missing);
    between?.derive(index, ZERO);
    return faultOf(error, input.position, end, index);
  }
  if (!annexes.arithmeticCoding) skipStuffing(picture, bits, end);
  // An arithmetic decoder has read ahead, past the last bits of its segment.
  return onlyZerosUntil(bits, end)
    ? undefined
    : {
        position: input.position,
        cause: 'bits are left over after the last macroblock, so some before it are wrong',
      };
}

/** An encoder may fill its channel with macroblocks that stand for nothing. */
function skipStuffing({ header, types }: H263Picture, bits: BitReader, end: number): void {
  const length = types.element.code.lengthOf(types.stuffing) + (header.isIntra ? 0 : 1);
  while (bits.position + length <= end && bits.peekBits(length) === 1) bits.position += length;
}
