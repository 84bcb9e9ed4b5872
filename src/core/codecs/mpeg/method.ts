import { defineCodec } from '../../method/codec.ts';
import { mpeg1Params, mpeg2Params, mpegBitKinds, mpegPresets } from './params.ts';
import { nearestMpegSize } from './sizes.ts';

/* eslint-disable no-control-regex -- Start codes are bytes. */
/** A pack, a sequence header, or else a group or a picture with its first slice. */
const OPENING = /^\0{2,}\x01([\xb3\xba]|[\xb8\0].{4,300}\0\0\x01\x01)/s;
/** An extension, or a pack of MPEG-2's kind that is not seen to hold MPEG-1. */
const EXTENSION = /\0\0\x01\xb5/;
const LATER_PACK = /^\0{2,}\x01\xba[\x40-\x7f]/;
const FIRST_SLICE = /\0\0\x01\xb3.*\0\0\x01\x01/s;
/* eslint-enable no-control-regex */

/** Either decoder takes both standards, so a guess from the start of a file does no harm. */
function versionOf(head: Uint8Array): number | undefined {
  const text = String.fromCharCode(...head.subarray(0, 512));
  if (!OPENING.test(text)) return undefined;
  return EXTENSION.test(text) || (LATER_PACK.test(text) && !FIRST_SLICE.test(text)) ? 2 : 1;
}

const ENCODER_SOURCES = 'MPEG-2 Test Model 5, 1993; Sun, Kwok, Chien and Ju, 1997';
const shared = { presets: mpegPresets, bitKinds: mpegBitKinds, nearestSize: nearestMpegSize };

export const mpeg1Method = defineCodec({
  id: 'mpeg1',
  title: 'MPEG-1',
  summary: 'Video on a CD, of 1993: groups of I, P and B pictures, and quantiser matrices.',
  citation: `ISO/IEC 11172-2; ${ENCODER_SOURCES}`,
  params: mpeg1Params,
  ...shared,
  extension: 'm1v',
  recognises: (head) => versionOf(head) === 1,
  load: async () => (await import('./codec.ts')).mpeg1,
});

export const mpeg2Method = defineCodec({
  id: 'mpeg2',
  title: 'MPEG-2',
  summary: 'The coder of DVD and digital television, of 1995: MPEG-1 with tools for interlaced pictures.',
  citation: `ITU-T Recommendation H.262; ${ENCODER_SOURCES}`,
  params: mpeg2Params,
  ...shared,
  extension: 'm2v',
  recognises: (head) => versionOf(head) === 2,
  load: async () => (await import('./codec.ts')).mpeg2,
});
