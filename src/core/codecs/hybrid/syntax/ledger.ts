import type { BitsByKind } from '../../../method/codec.ts';
import { LUMA_BLOCKS } from '../layout.ts';

/** The kinds of bit in the macroblock layer. Whatever is left of a picture is its headers and padding. */
export const Account = { mode: 0, motion: 1, luma: 2, chroma: 3 } as const;
const ACCOUNTS = 4;

export function accountOfBlock(block: number): number {
  return block < LUMA_BLOCKS ? Account.luma : Account.chroma;
}

/** Counts bits from the positions that a reader or writer passes. */
export class BitLedger {
  private readonly totals: Int32Array;
  private mark = 0;
  private limit = 0;

  /** A picture may hold more than one frame. Frame 0 is the last to be shown, and pays for the headers. */
  constructor(private readonly frameCount = 1) {
    this.totals = new Int32Array(ACCOUNTS * frameCount);
  }

  /** Starts counting at `position`. A reader that is misled by damage is not charged beyond `limit`. */
  open(position: number, limit = Infinity): void {
    this.mark = Math.min(position, limit);
    this.limit = limit;
  }

  /** Charges the bits since the last call. */
  charge(account: number, position: number, frame = 0): void {
    const end = Math.min(position, this.limit);
    this.totals[ACCOUNTS * frame + account] += end - this.mark;
    this.mark = end;
  }

  /** The bits of each frame in display order, given those of the whole picture. */
  close(pictureBits: number): BitsByKind[] {
    const rest = this.totals.reduce((left, bits) => left - bits, pictureBits);
    return Array.from({ length: this.frameCount }, (_, frame) => {
      const [mode, motion, luma, chroma] = this.totals.subarray(ACCOUNTS * frame);
      return { motion, luma, chroma, mode, header: frame === 0 ? rest : 0 };
    }).reverse();
  }
}
