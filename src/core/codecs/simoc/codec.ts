import type { Codec } from '../../method/codec.ts';
import { createDecoder } from './decoder.ts';
import { createEncoder } from './encoder.ts';
import type { SimocSettings } from './params.ts';

export const simoc: Codec<SimocSettings> = { createEncoder, createDecoder };
