import type { Codec } from '../../method/codec.ts';
import { createDecoder } from './decoder.ts';
import { createEncoder } from './encoder.ts';
import type { H263Settings } from './params.ts';

export const h263: Codec<H263Settings> = { createEncoder, createDecoder };
