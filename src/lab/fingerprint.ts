import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ByteSource } from '../media/byte-source.ts';

const PIECES = 32;
const PIECE_BYTES = 1 << 20;

/**
 * What an experiment knows a file by: its SHA-256, up to 32 MiB. Of a larger file, it is the SHA-256 of 32 evenly
 * spread MiB and then its size in decimal, so that opening it does not mean reading all of it.
 */
export function fingerprint(file: ByteSource): string {
  const hash = sha256.create();
  if (file.size <= PIECES * PIECE_BYTES) return bytesToHex(hash.update(file.read(0, file.size)).digest());
  for (let piece = 0; piece < PIECES; piece++) {
    hash.update(file.read(Math.floor((piece * (file.size - PIECE_BYTES)) / (PIECES - 1)), PIECE_BYTES));
  }
  return bytesToHex(hash.update(new TextEncoder().encode(String(file.size))).digest());
}
