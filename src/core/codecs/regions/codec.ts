import type { Codec } from '../../method/codec.ts';
import { createDecoder } from './decoder.ts';
import { createEncoder } from './encoder.ts';
import type { RegionsSettings } from './params.ts';

export const regions: Codec<RegionsSettings> = { createEncoder, createDecoder };
