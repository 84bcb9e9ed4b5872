/** From the slices of a picture to its macroblocks. Damage costs the rest of a slice, and no more. */
import { InputError } from '../../../input-error.ts';
import type { BitsByKind } from '../../../method/codec.ts';
import type { Fault } from '../../hybrid/standard.ts';
import { NOWHERE, type CodeWordLog, type CodeWordReader } from '../../hybrid/syntax/code-words.ts';
import { faultOf } from '../../hybrid/syntax/fault.ts';
import { Account, BitLedger } from '../../hybrid/syntax/ledger.ts';
import { readQuantiser, skipExtraInformation } from '../../hybrid/syntax/shared-elements.ts';
import { onlyZerosUntil } from '../../hybrid/syntax/start-codes.ts';
import type { PictureHeader } from '../headers.ts';
import { Macroblocks, Mode, predictionOf } from '../macroblocks.ts';
import { openUnit, type Unit } from '../stream/units.ts';
import { EXTRA_BIT } from './header-elements.ts';
import * as E from './macroblock-elements.ts';
import { MacroblockReader } from './read-macroblock.ts';

export interface ParsedSlice {
  readonly unit: Unit;
  /** The macroblocks that it gave: the first, and the one after the last. They are equal if it gave none. */
  readonly first: number;
  readonly end: number;
  readonly fault?: Fault;
}

export interface ParsedPicture {
  /** Those that no slice gave are `Mode.lost`. */
  readonly macroblocks: Macroblocks;
  readonly slices: readonly ParsedSlice[];
  /** The bit positions in the video stream at which each macroblock starts and ends. They are equal if it is skipped. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Without those of the headers, which are whatever else the picture takes. */
  readonly bitsBy: BitsByKind;
}

const LOST = predictionOf(Mode.lost);
/** So many zeros open a start code, and no macroblock. */
const SLICE_END_ZEROS = 23;

class PictureReader {
  readonly macroblocks: Macroblocks;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly ledger = new BitLedger();
  /** The zero bytes that follow slices, in bits. */
  stuffing = 0;
  private readonly reader: MacroblockReader;
  /** 1 for the macroblocks of slices without a fault, which no later slice may replace. */
  private readonly isSound: Uint8Array;

  constructor(header: PictureHeader) {
    this.macroblocks = new Macroblocks(header);
    const { count } = this.macroblocks;
    this.starts = new Int32Array(count);
    this.ends = new Int32Array(count);
    this.isSound = new Uint8Array(count);
    this.reader = new MacroblockReader(this.macroblocks, this.ledger);
  }

  readSlice(unit: Unit, log?: CodeWordLog): ParsedSlice {
    const { macroblocks, reader, ledger, starts, ends } = this;
    log?.moveTo(NOWHERE);
    const input = openUnit(unit, log);
    const [origin, length] = [8 * unit.start, 8 * unit.bytes.length];
    let first: number | undefined;
    let end = 0;
    let current: number | undefined;
    try {
      const limit = this.readSliceHeader(input, unit.code);
      ledger.open(input.position, length);
      do {
        const start = origin + input.position;
        const index = this.readAddress(input, limit);
        if (first === undefined) first = end = index;
        for (let at = end; at <= index; at++)
          if (this.isSound[at]) throw new InputError('a slice overlaps another');
        for (; end < index; end++) this.skip(end, start);
        reader.read(input, (current = index));
        if (input.bits.remaining < 0) throw new InputError('the data ends too early');
        starts[index] = start;
        ends[index] = origin + input.position;
        current = undefined;
        end++;
      } while (input.bits.peekBits(SLICE_END_ZEROS) !== 0);
      if (!onlyZerosUntil(input.bits, length)) throw new InputError('a slice ends too early');
      this.stuffing += input.bits.remaining & ~7;
      this.isSound.fill(1, first, end);
      return { unit, first, end };
    } catch (error) {
      const fault = faultOf(error, origin + input.position, origin + length, current);
      if (current !== undefined) macroblocks.set(current, LOST);
      return { unit, first: first ?? 0, end, fault };
    } finally {
      if (first !== undefined && end > first) macroblocks.opensSlice[first] = 1;
    }
  }

  /** Gives the index that the slice's macroblocks must stay below. Only in MPEG-1 can a slice leave its row. */
  private readSliceHeader(input: CodeWordReader, code: number): number {
    const { columns, count, header } = this.macroblocks;
    const { version, size } = header.sequence;
    const isTall = version === 2 && size.height > E.TALLEST_PLAIN_PICTURE;
    const rowStart = columns * (code - 1 + (isTall ? input.read(E.ROW_EXTENSION) << 7 : 0));
    if (rowStart >= count) throw new InputError('a slice lies below the picture');
    this.reader.state.open(rowStart, readQuantiser(input, E.QUANTISER));
    skipExtraInformation(input, EXTRA_BIT);
    return version === 1 ? count : rowStart + columns;
  }

  private readAddress(input: CodeWordReader, limit: number): number {
    let index = this.reader.state.last + 1;
    input.log?.moveTo(NOWHERE);
    let symbol = input.read(E.ADDRESS);
    for (; symbol >= E.LONGEST_INCREMENT; symbol = input.read(E.ADDRESS)) {
      if (symbol === E.ADDRESS_ESCAPE) index += E.LONGEST_INCREMENT;
    }
    index += symbol;
    if (index >= limit) throw new InputError('a slice runs over its end');
    input.log?.moveLastTo(index);
    this.ledger.charge(Account.mode, input.position);
    return index;
  }

  private skip(index: number, position: number): void {
    const { macroblocks } = this;
    const { state } = this.reader;
    const prediction = state.skippedPrediction(macroblocks);
    if (!prediction) throw new InputError('a macroblock is skipped where none may be');
    macroblocks.set(index, prediction);
    macroblocks.quantisers[index] = state.quantiser;
    this.starts[index] = this.ends[index] = position;
    state.skip();
  }
}

/** It never throws. */
export function readPicture(header: PictureHeader, units: readonly Unit[], log?: CodeWordLog): ParsedPicture {
  const reader = new PictureReader(header);
  const slices = units.map((unit) => reader.readSlice(unit, log));
  const { macroblocks, starts, ends, ledger, stuffing } = reader;
  return { macroblocks, slices, starts, ends, bitsBy: { ...ledger.close(0)[0], header: 0, stuffing } };
}
