/** An arithmetic decoder for a stream that may have been cut at any byte. It never gives a wrong symbol. */
import { ArithmeticDecoder } from '../../../entropy/arithmetic.ts';
import type { BitReader } from '../../../entropy/bits.ts';

/** Thrown at the first symbol that the bytes leave open. */
export class EndOfStream extends Error {}

export class PrefixDecoder extends ArithmeticDecoder {
  constructor(private readonly bits: BitReader) {
    super(bits);
  }

  /** The register reads zeros past the end. The symbol stands only if ones would have given it too. */
  override narrow(from: number, to: number, total: number): void {
    const missing = -this.bits.remaining;
    if (missing > 0) {
      const length = this.high - this.low + 1;
      if (this.target(length) + (1 << missing) > Math.floor((length * to) / total)) throw new EndOfStream();
    }
    super.narrow(from, to, total);
  }
}
