/** An embedded stream: the count of bit-planes, and then the planes from the top down. Every prefix of it decodes. */
import { MAX_PLANES } from './bands.ts';
import { EndOfStream, ReadingChannel, WritingChannel, type Channel } from './channel.ts';
import type { PlaneCoder, Pyramid } from './plane-coder.ts';

export type CreateCoder = (channel: Channel, pyramids: readonly Pyramid[]) => PlaneCoder;

const COUNT_BITS = 5;

/** Magnitudes have two bits below the finest plane that is sent, so that an encoder knows the errors it leaves. */
export const FINEST_PLANE = 2;

export class EmbeddedEncoder {
  private readonly channel = new WritingChannel();
  readonly coder: PlaneCoder;
  /** The lowest plane that has been coded or, at first, the count of planes. */
  plane = 0;

  constructor(create: CreateCoder, pyramids: readonly Pyramid[]) {
    for (const { peak } of pyramids.flat())
      for (let at = 0; at < peak.length; at++) if (peak[at] > this.plane) this.plane = peak[at];
    this.channel.plainNumber(this.plane, COUNT_BITS);
    this.coder = create(this.channel, pyramids);
  }

  get bytes(): number {
    return this.channel.position >> 3;
  }

  codeDownTo(lowest: number): void {
    while (this.plane > lowest) this.coder.codePlane(--this.plane);
  }

  finish(): Uint8Array {
    return this.channel.finish();
  }
}

/**
 * Reads into the pyramids whatever `bytes` hold of the planes down to `lowest`. `onPlane` is called after each plane,
 * also after one that the bytes leave unfinished.
 */
export function decodeEmbedded(
  create: CreateCoder,
  pyramids: readonly Pyramid[],
  bytes: Uint8Array,
  lowest: number,
  onPlane?: (plane: number, coder: PlaneCoder, bits: number, isWhole: boolean) => void,
): PlaneCoder {
  const channel = new ReadingChannel(bytes);
  const coder = create(channel, pyramids);
  let plane: number | undefined;
  try {
    for (plane = Math.min(channel.plainNumber(0, COUNT_BITS), MAX_PLANES) - 1; plane >= lowest; plane--) {
      coder.codePlane(plane);
      onPlane?.(plane, coder, channel.position, true);
    }
  } catch (error) {
    if (!(error instanceof EndOfStream)) throw error;
    if (plane !== undefined) onPlane?.(plane, coder, channel.position, false);
  }
  return coder;
}
