/** What the channel needs to know about a stream, whatever its codec. All positions are bits of the stream. */
import type { Casualty } from '../../channel/casualty.ts';
import { holds, type Span } from '../../channel/loss.ts';
import type { Coder } from '../../method/codec.ts';
import type { Fault } from '../hybrid/standard.ts';
import type { LoggedWord } from '../hybrid/syntax/code-words.ts';
import type { LayerName } from '../layered/structure.ts';

export interface Dissection {
  readonly words: readonly LoggedWord[];
  /** 1 for each macroblock that the bits did not give. */
  readonly lost: Uint8Array;
  readonly faults: readonly Fault[];
}

/** One coded picture: a frame, a field, or one layer of a frame. */
export interface Parcel {
  /** In display order. A PB-frame has two. */
  readonly frames: readonly number[];
  readonly layer?: LayerName;
  readonly header: Span;
  readonly data: Span;
  /** Where its slices start: the places at which a decoder can resume. */
  readonly markers: readonly number[];
  /** Whether the bits after a gap are of use before the next marker. */
  readonly isReversible?: boolean;
  /** The index of its macroblock at a place in the frame's grid, if it has one there. */
  macroblockAt(column: number, row: number): number | undefined;
  /** For a codec whose slices do not follow the raster. */
  sliceOf?(index: number): number;
  /** Parses it in the stream as it was sent, or as it was received. */
  dissect(stream: Uint8Array): Dissection;
}

export interface Receiver {
  readonly stream: Uint8Array;
  /** Whether a slice with a fault is given up whole. */
  readonly discards: boolean;
  mend(parcel: Parcel, frame: number, casualty: Casualty): void;
}

export interface Carrier {
  readonly sent: Uint8Array;
  /** In the order of the stream. */
  readonly parcels: readonly Parcel[];
  readonly hasIntraVectors?: boolean;
  /** Whether a base layer shows the same frames as the pictures that are predicted from it. */
  readonly hasBaseToConcealFrom?: boolean;
  /** The ids of the decoder's own stages that are worth showing. */
  readonly stages?: readonly string[];
  /** Without a receiver, of the stream as it was sent. Both put out the same frames in the same units. */
  createDecoder(receiver?: Receiver): Coder;
}

export function slicesOf({ markers, data }: Parcel): Span[] {
  return markers.map((start, at) => ({ start, end: markers.at(at + 1) ?? data.end }));
}

/** The slice that holds a macroblock. One that is skipped has no words, and belongs with the last one that has. */
export function sliceHolding(parcel: Parcel, { words }: Dissection, index: number): Span | undefined {
  const slices = slicesOf(parcel);
  if (parcel.sliceOf) return slices.at(parcel.sliceOf(index));
  const word = words.findLast(({ macroblock }) => macroblock >= 0 && macroblock <= index);
  return word && slices.find((slice) => holds(slice, word.position));
}
