/** The contract between a codec and the lab. */
import type { Clip, ClipFormat } from '../picture/clip.ts';
import type { Size } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Tone } from '../trace/layers.ts';
import type { Recorder } from '../trace/recorder.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Params, Schema, SettingsOf } from './params.ts';

/** Bits counted from the stream, by kind. Over all frames they add up to the size of the file. */
export type BitsByKind = Readonly<Record<string, number>>;

export interface CodedFrame {
  /** In display order. */
  readonly index: number;
  /** What a decoder shows. */
  readonly picture: Picture;
  readonly bitsBy: BitsByKind;
}

/** The next piece of a stream, and the frames that it completes, in display order. */
export interface CodedUnit {
  readonly bytes: Uint8Array;
  readonly frames: readonly CodedFrame[];
  /** What the user should know, a line each: damage that a decoder skipped, or a rate that was missed. */
  readonly warnings?: readonly string[];
}

/** An encoder or a decoder at some point in its stream. */
export interface Coder {
  readonly format: ClipFormat;
  /** Codes the next unit, and explains the recorder's frame if that is in it. Undefined at the end. */
  next(recorder?: Recorder): CodedUnit | undefined;
  /** An independent coder at the same point. The lab keeps these as checkpoints. */
  fork(): Coder;
  /**
   * An encoder at the same point that goes on with other settings, if it can. Its stream is of no use, but
   * it shows what a change does to one frame before all the frames up to it have been coded again.
   */
  retune?(settings: Params): Coder | undefined;
}

export interface Codec<Settings = Params> {
  createEncoder(clip: Clip, settings: Settings): Coder;
  /** Sees nothing but the bytes. Throws an InputError, now or in `next`, if they are damaged. */
  createDecoder(stream: Uint8Array): Coder;
}

export interface BitKind {
  readonly id: string;
  readonly tone: Tone;
  readonly help: string;
}

interface CodecTraits<Settings> {
  /** The keys of `bitsBy`, in the order in which charts stack them. */
  readonly bitKinds: readonly BitKind[];
  /** For saved streams, without the dot. */
  readonly extension: string;
  /** Whether a file that starts with `head` is a stream of this codec. */
  recognises(head: Uint8Array): boolean;
  /** For a codec that cannot carry every size: the nearest one that it can, which may be `size` itself. */
  nearestSize?(size: Size, settings: Settings): Size;
  load(): Promise<Codec<Settings>>;
}

export interface CodecMethod extends AnyMethod, CodecTraits<Params> {
  readonly kind: 'codec';
}

export function defineCodec<S extends Schema>(method: Method<S> & CodecTraits<SettingsOf<S>>): CodecMethod {
  return { kind: 'codec', ...method };
}

export function totalBits(bitsBy: BitsByKind): number {
  return Object.values(bitsBy).reduce((sum, bits) => sum + bits, 0);
}
