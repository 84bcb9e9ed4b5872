/** What a standard tells the hybrid core about its pictures. `encode/contract.ts` adds what an encoder needs. */
import { InputError } from '../../input-error.ts';
import type { BitsByKind } from '../../method/codec.ts';
import type { FrameRate } from '../../picture/clip.ts';
import type { Size } from '../../picture/geometry.ts';
import type { Picture } from '../../picture/picture.ts';
import type { Clock } from './clock.ts';
import type { Layout } from './layout.ts';
import type { DecodingLoop } from './loop/decoding-loop.ts';
import type { CodeWordLog, CodeWordReader } from './syntax/code-words.ts';
import type { SyntaxElement } from './syntax/element.ts';
import type { Span } from './syntax/start-codes.ts';

/** A stream is valid, but uses something that this decoder lacks. */
export class LackingFeature extends InputError {
  constructor(feature: string) {
    super(`it uses ${feature}, which codeclab lacks`);
  }
}

export interface Header {
  readonly size: Size;
  readonly clock: Clock;
  /** Modulo the clock's period. */
  readonly time: number;
  /** If the picture also carries an earlier frame: the ticks from the picture before to that. */
  readonly timeBetween?: number;
}

/** What one picture leaves to the next, in encoder and decoder alike. It is never changed. */
export interface Memory {
  /** In whole macroblocks. */
  readonly reference: Picture;
  readonly time: number;
  /** What an adaptive arithmetic coder has counted. */
  readonly statistics?: ReadonlyMap<SyntaxElement, readonly number[]>;
}

export interface ReconstructedFrame {
  readonly type: 'I' | 'P' | 'B';
  readonly loop: DecodingLoop;
  readonly picture: Picture;
  readonly bitsBy: BitsByKind;
  /** For a trace: the picture before a deblocking filter, if there is one. */
  readonly unfiltered?: Picture;
}

export interface ReconstructedPicture {
  /** In display order. */
  readonly frames: readonly ReconstructedFrame[];
  readonly memory: Memory;
}

/** Damage in a stream. */
export interface Fault {
  /** In bits. */
  readonly position: number;
  readonly macroblock?: number;
  readonly cause: string;
}

export interface StoredPicture<H extends Header> {
  readonly stream: Uint8Array;
  /** All bits that the picture is charged for. */
  readonly span: Span;
  readonly header: H;
  /** The position after the header. */
  readonly dataStart: number;
}

export interface Standard<H extends Header> {
  readonly name: string;
  /** For a stream that says its frame rate apart from its pictures' times. */
  readonly frameRate?: FrameRate;
  /** The position of every picture start code. */
  findPictures(stream: Uint8Array): number[];
  /** Throws an InputError for damage, or a LackingFeature. A header may leave out what `previous` said. */
  readHeader(input: CodeWordReader, previous?: H): H;
  /** Call it in a scope of the heap. Macroblocks that damage has taken stay `missing`, and repeat the reference. */
  decodePicture(
    stored: StoredPicture<H>,
    layout: Layout,
    memory: Memory,
    log?: CodeWordLog,
  ): ReconstructedPicture & { readonly faults: readonly Fault[] };
}
