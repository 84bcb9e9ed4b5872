import type { Codec } from '../../method/codec.ts';
import { createDecoder } from './decoder.ts';
import { createEncoder } from './encode/encoder.ts';
import type { ObjectsSettings } from './params.ts';

export const objects: Codec<ObjectsSettings> = { createEncoder, createDecoder };
