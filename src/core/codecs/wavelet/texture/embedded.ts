/** An embedded stream: the count of bit-planes, and then the planes from the top down. Every prefix of it decodes. */
import { ArithmeticEncoder } from '../../../entropy/arithmetic.ts';
import { BitReader, BitWriter } from '../../../entropy/bits.ts';
import { Reader, Writer, type TwoWay } from '../../../entropy/two-way.ts';
import { MAX_PLANES } from './bands.ts';
import type { PlaneCoder, Pyramid } from './plane-coder.ts';
import { EndOfStream, PrefixDecoder } from './prefix-decoder.ts';

export type CreateCoder = (io: TwoWay, pyramids: readonly Pyramid[]) => PlaneCoder;

/** Magnitudes have two bits below the finest plane that is sent, so that an encoder knows the errors it leaves. */
export const FINEST_PLANE = 2;
/** Magnitudes per level of the picture. The finest plane has steps of half a level. */
export const FINEST_SCALE = 8;

export class EmbeddedEncoder {
  private readonly output = new BitWriter();
  private readonly io = new Writer(new ArithmeticEncoder(this.output));
  readonly coder: PlaneCoder;
  /** The lowest plane that has been coded or, at first, the count of planes. */
  plane = 0;

  constructor(create: CreateCoder, pyramids: readonly Pyramid[]) {
    for (const { peak } of pyramids.flat())
      for (let at = 0; at < peak.length; at++) if (peak[at] > this.plane) this.plane = peak[at];
    this.io.uniform(MAX_PLANES + 1, this.plane);
    this.coder = create(this.io, pyramids);
  }

  get bytes(): number {
    return this.io.position >> 3;
  }

  codeDownTo(lowest: number): void {
    while (this.plane > lowest) this.coder.codePlane(--this.plane);
  }

  finish(): Uint8Array {
    this.io.coder.finish();
    return this.output.finish();
  }
}

/** Hears of each plane once it is read, also of a last one that the bytes leave unfinished. */
export type PlaneListener = (plane: number, coder: PlaneCoder, bits: number, isWhole: boolean) => void;

/** Reads into the pyramids whatever `bytes` hold of the planes down to `lowest`. */
export function decodeEmbedded(
  create: CreateCoder,
  pyramids: readonly Pyramid[],
  bytes: Uint8Array,
  lowest: number,
  listen?: PlaneListener,
): PlaneCoder {
  const io = new Reader(new PrefixDecoder(new BitReader(bytes)));
  const coder = create(io, pyramids);
  let plane: number | undefined;
  try {
    for (plane = io.uniform(MAX_PLANES + 1) - 1; plane >= lowest; plane--) {
      coder.codePlane(plane);
      listen?.(plane, coder, io.position, true);
    }
  } catch (error) {
    if (!(error instanceof EndOfStream)) throw error;
    if (plane !== undefined) listen?.(plane, coder, io.position, false);
  }
  return coder;
}
