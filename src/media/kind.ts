/** Tells what a file is from how it starts. Its name plays no part. */
import { readText, type ByteSource } from './byte-source.ts';

/* eslint-disable no-control-regex -- Signatures are bytes. */
const SIGNATURES = {
  y4m: [/^YUV4MPEG2/],
  gzip: [/^\x1f\x8b\x08/],
  zip: [/^PK(\x03\x04|\x05\x06)/],
  png: [/^\x89PNG/],
  jpeg: [/^\xff\xd8\xff/],
  // Raw video could start with the two letters, so a little more must fit.
  bmp: [/^BM.{12}[\x0c-\x7c]\0\0\0/s],
  netpbm: [/^P[1-6]\s+[#\d]/],
  flo: [/^PIEH..\0\0/s],
  'compressed video': [
    /^.{4}(ftyp|moov|mdat|wide|free)/s, // MP4, MOV
    /^\x1a\x45\xdf\xa3/, // MKV, WebM
    /^RIFF.{4}(AVI |WEBP)/s,
    /^\0\0\x01[\xb3\xba]/, // MPEG-1 and 2
    /^\0\0\0\x01(\x09|[\x27\x47\x67][^\0]|[\x40\x46]\x01)/, // H.264 and H.265
    /^(.{4})?G\x40[\0\x11].{185}(.{4})?G/s, // MPEG transport stream
    /^(GIF8[79]a|FLV\x01|OggS|DKIF|II\*\0\x08\0|MM\0\*|\x30\x26\xb2\x75)/, // GIF, Flash, Ogg, IVF, TIFF, WMV
  ],
  'other archive': [/^(7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd)/, /^.{257}ustar/s],
} as const;
/* eslint-enable no-control-regex */

export type FileKind = keyof typeof SIGNATURES | 'unknown';

/** How much of a file's start tells its kind. */
export const SIGNATURE_BYTES = 512;

export function kindOfFile(source: ByteSource): FileKind {
  const head = readText(source, 0, SIGNATURE_BYTES);
  const kinds = Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[];
  return kinds.find((kind) => SIGNATURES[kind].some((signature) => signature.test(head))) ?? 'unknown';
}

export type StillKind = 'png' | 'jpeg' | 'bmp' | 'netpbm';

export function isStill(kind: FileKind): kind is StillKind {
  return ['png', 'jpeg', 'bmp', 'netpbm'].includes(kind);
}
