/** Bits in and out of bytes, most significant first. */

export class BitWriter {
  private bytes = new Uint8Array(256);
  /** Bits written so far. */
  position = 0;

  writeBit(bit: number): void {
    const index = this.position >>> 3;
    if (index === this.bytes.length) {
      const larger = new Uint8Array(2 * index);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[index] |= bit << (7 - (this.position & 7));
    this.position++;
  }

  /** What has been written, with zeros to fill the last byte. */
  finish(): Uint8Array {
    return this.bytes.slice(0, Math.ceil(this.position / 8));
  }
}

export class BitReader {
  /** Bits read so far. */
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Negative once the reader has gone past the end. */
  get remaining(): number {
    return 8 * this.bytes.length - this.position;
  }

  /** Gives zeros past the end. */
  readBit(): number {
    const index = this.position >>> 3;
    const byte = index < this.bytes.length ? this.bytes[index] : 0;
    return (byte >> (7 - (this.position++ & 7))) & 1;
  }
}

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
