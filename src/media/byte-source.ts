/** A file with random access, so that only the frames in use are ever read. */
export interface ByteSource {
  /** For messages, and for hints about raw video. */
  readonly name: string;
  readonly size: number;
  /** Gives fewer bytes at the end of the file. */
  read(offset: number, length: number): Uint8Array;
}

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Up to `length` bytes as text, one character to a byte. */
export function readText(source: ByteSource, offset: number, length: number): string {
  return Array.from(source.read(offset, length), (byte) => String.fromCharCode(byte)).join('');
}
