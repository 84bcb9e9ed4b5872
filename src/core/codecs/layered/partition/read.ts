/** Reads the second partition forwards from each marker and, after damage, backwards from the next (textbook, 18.3.9). */
import { mirrored } from '../../../channel/reversible-code.ts';
import { BitReader } from '../../../entropy/bits.ts';
import { InputError } from '../../../input-error.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import type { Fault } from '../../hybrid/standard.ts';
import { CodeWordReader, NOWHERE, type CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import { nextStartCode } from '../../mpeg/stream/units.ts';
import { MARKER, PREFIX } from '../../mpeg/syntax/header-elements.ts';
import type { Structure } from '../structure.ts';
import { PARITY, parityOf, Slices } from './slices.ts';
import { readToken, readTokenBackwards, type Token } from './tokens.ts';

export const Reading = { lost: 0, forwards: 1, backwards: 2 } as const;

export interface Partition {
  /** The levels of each block that has any. Blocks are counted through the picture. */
  readonly blocks: Map<number, Token[]>;
  /** How each block was come by. */
  readonly readings: Uint8Array;
  readonly faults: Fault[];
}

interface Marker {
  readonly slice: number;
  /** The byte at which it starts, and the bit after it. */
  readonly start: number;
  readonly dataStart: number;
}

/** Tokens in the order in which they were read, and the reader's position after each. */
interface Pass {
  readonly tokens: Token[];
  readonly ends: number[];
  readonly fault?: Fault;
}

function findMarkers(payload: Uint8Array, slices: Slices): Marker[] {
  const markers: Marker[] = [];
  for (
    let start = nextStartCode(payload, 0);
    start < payload.length;
    start = nextStartCode(payload, start + 3)
  ) {
    const input = new CodeWordReader(new BitReader(payload, 8 * start));
    const [, slice, parity, one] = [PREFIX, slices.number, PARITY, MARKER].map((element) =>
      input.read(element),
    );
    if (
      parity === parityOf(slice) &&
      one === 1 &&
      slice < slices.count &&
      slice > (markers.at(-1)?.slice ?? -1)
    )
      markers.push({ slice, start, dataStart: input.position });
  }
  return markers;
}

/** Reads until the steps have crossed the blocks from `first` to `end`, and a one follows. The token before a fault is not trusted. */
function readPass(
  input: CodeWordReader,
  first: number,
  end: number,
  breakpoint: number,
  read: (input: CodeWordReader) => Token,
): Pass {
  const [tokens, ends]: [Token[], number[]] = [[], []];
  try {
    for (let slot = first - 1, room = 0; slot < end;) {
      input.log?.moveTo(Math.floor(Math.max(first, slot) / BLOCKS), slot < first ? NOWHERE : slot % BLOCKS);
      const token = read(input);
      slot += token.step;
      room = token.step > 0 ? BLOCK_AREA - breakpoint : room - token.run - 1;
      if (room < 0) throw new InputError('a block has more than 64 coefficients');
      if (slot > end || input.bits.remaining < 0) throw new InputError('a slice runs over its end');
      tokens.push(token);
      ends.push(input.position);
    }
    input.log?.moveTo(NOWHERE);
    input.expect(MARKER, 1);
    return { tokens, ends };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tokens: tokens.slice(0, -1), ends, fault: { position: input.position, cause: error.message } };
  }
}

/** Enters the blocks that lie between two steps, starting beside the slice at `slot`. */
function keep(
  { blocks, readings }: Partition,
  tokens: readonly Token[],
  slot: number,
  reading: number,
): void {
  const direction = reading === Reading.forwards ? 1 : -1;
  let levels: Token[] = [];
  tokens.forEach((token, at) => {
    if (token.step === 0) return void levels.push(token);
    if (levels.length > 0) blocks.set(slot, direction > 0 ? levels : levels.reverse());
    for (let passed = at === 0 ? 1 : 0; passed < token.step; passed++)
      readings[slot + direction * passed] = reading;
    slot += direction * token.step;
    levels = [];
  });
}

/** It never throws. With `discards`, a faulty slice that cannot be read backwards is dropped whole. */
export function readPartition(
  payload: Uint8Array,
  structure: Structure,
  discards = false,
  log?: CodeWordLog,
): Partition {
  const { base, sliceLength, breakpoint, reversible } = structure;
  const slices = new Slices(base.layout, sliceLength);
  const { firsts } = slices;
  const partition: Partition = {
    blocks: new Map(),
    readings: new Uint8Array(firsts[slices.count]),
    faults: [],
  };

  function forwards({ slice, dataStart }: Marker, next: Marker): Pass {
    const input = new CodeWordReader(new BitReader(payload.subarray(0, next.start), dataStart), log);
    const pass = readPass(input, firsts[slice], firsts[slice + 1], breakpoint, (from) =>
      readToken(from, reversible),
    );
    const endsEarly = !pass.fault && next.slice === slice + 1 && input.bits.remaining >= 8;
    return endsEarly
      ? { ...pass, fault: { position: input.position, cause: 'a slice ends too early' } }
      : pass;
  }

  /** A slice's last byte holds its closing one, unless that is lost too. */
  function backwards(from: number, next: Marker): Pass | undefined {
    const bytes = mirrored(payload.subarray(from, next.start));
    if (!bytes[0]) return undefined;
    const input = new CodeWordReader(new BitReader(bytes, Math.clz32(bytes[0]) - 23));
    return readPass(input, firsts[next.slice - 1], firsts[next.slice], breakpoint, readTokenBackwards);
  }

  let marker: Marker | undefined;
  for (const next of [
    ...findMarkers(payload, slices),
    { slice: slices.count, start: payload.length, dataStart: 0 },
  ]) {
    const ahead = marker && forwards(marker, next);
    const isWhole = !ahead?.fault && next.slice === (marker?.slice ?? -1) + 1;
    const behind = reversible && !isWhole ? backwards(marker?.start ?? 0, next) : undefined;
    // The damage lies between the places at which the two readers stopped, whether or not they have passed each other.
    const aheadStop = ahead?.fault?.position ?? 0;
    const behindStop = behind
      ? 8 * next.start - (behind.fault?.position ?? behind.ends.at(-1) ?? 0)
      : Infinity;
    if (marker && ahead && !(ahead.fault && discards && !behind)) {
      const sound = ahead.tokens.filter((_, at) => !ahead.fault || ahead.ends[at] < behindStop);
      keep(partition, sound, firsts[marker.slice] - 1, Reading.forwards);
    }
    if (behind) {
      const sound = behind.tokens.filter((_, at) => 8 * next.start - behind.ends[at] > aheadStop);
      keep(partition, sound, firsts[next.slice], Reading.backwards);
    }
    if (ahead?.fault) partition.faults.push(ahead.fault);
    marker = next;
  }
  return partition;
}
