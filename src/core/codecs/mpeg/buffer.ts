/**
 * The video buffering verifier (H.262, Annex C): the buffer of an ideal decoder. The channel fills it steadily, and
 * each picture leaves it at once when it is due.
 */
import type { Gauge } from '../../method/codec.ts';
import { framesPerSecond } from '../../picture/clip.ts';
import type { OrderedFrame } from './order.ts';
import type { Sequence } from './headers.ts';

/** One picture's passage. */
export interface Removal extends OrderedFrame {
  /** In bits, just before the picture leaves. It is late if it has more. */
  readonly level: number;
  readonly bits: number;
}

/** So many removals are kept for drawing. */
export const REMOVALS_KEPT = 30;

export function bitsPerFrame({ bitRate, nominalRate }: Sequence): number {
  return bitRate / framesPerSecond(nominalRate);
}

/** The level when the next picture is due. A decoder waits for a late picture, and a full buffer takes no more. */
export function levelAfter({ level, bits }: Removal, inflow: number, capacity: number): number {
  return Math.min(capacity, Math.max(0, level - bits) + inflow);
}

export function bufferGauge(capacity: number): Gauge {
  return {
    id: 'buffer',
    label: "Decoder's buffer",
    unit: 'kbit',
    help: "What is left in the decoder's buffer once this picture has been taken out. At 0 the next may come too late.",
    tone: 'yellow',
    limit: capacity / 1000,
  };
}

export function bufferReading({ level, bits }: Removal): number {
  return Math.max(0, level - bits) / 1000;
}
