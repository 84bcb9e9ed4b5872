/** The contract between a codec and the lab. */
import type { Clip, ClipFormat } from '../picture/clip.ts';
import type { Size } from '../picture/geometry.ts';
import type { ObjectMap } from '../picture/partition.ts';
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
  /** The decoded shapes, where the stream has any. */
  readonly objects?: ObjectMap;
  /** The values of the coder's gauges, by id. */
  readonly readings?: Readonly<Record<string, number>>;
}

/** A further number that a coder has for every frame, and that the timeline draws: a buffer's level, say. */
export interface Gauge {
  readonly id: string;
  readonly label: string;
  /** Gauges in "dB" join the PSNR curve. All others of a coder must share one unit. */
  readonly unit: string;
  readonly help: string;
  readonly tone: Tone;
  /** A level that it should stay under. */
  readonly limit?: number;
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
  readonly gauges?: readonly Gauge[];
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
  /** Whether the encoder reads `Clip.objects`. */
  readonly takesMasks?: boolean;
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

/** Codes `Clip.objects` alone. Its frames carry the decoded `objects`, and a picture of them. */
export interface ShapeMethod extends AnyMethod, CodecTraits<Params> {
  readonly kind: 'shape';
}

export function defineShape<S extends Schema>(method: Method<S> & CodecTraits<SettingsOf<S>>): ShapeMethod {
  return { kind: 'shape', takesMasks: true, ...method };
}

/** A method that writes a stream. */
export type CodingMethod = CodecMethod | ShapeMethod;

export function totalBits(bitsBy: BitsByKind): number {
  return Object.values(bitsBy).reduce((sum, bits) => sum + bits, 0);
}
