import type { Codec, Coder } from '../../method/codec.ts';
import type { SettingsOf } from '../../method/params.ts';
import { createMpegDecoder } from './decoder.ts';
import { createMpegEncoder } from './encode/encoder.ts';
import type { mpeg1Params, MpegSettings } from './params.ts';
import { surveyStream } from './stream/survey.ts';

function createDecoder(stream: Uint8Array): Coder {
  return createMpegDecoder(surveyStream(stream));
}

export const mpeg1: Codec<SettingsOf<typeof mpeg1Params>> = {
  createEncoder: (clip, settings) => createMpegEncoder(1, clip, settings),
  createDecoder,
};

export const mpeg2: Codec<MpegSettings> = {
  createEncoder: (clip, settings) => createMpegEncoder(2, clip, settings),
  createDecoder,
};
