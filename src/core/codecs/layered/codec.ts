import type { Codec } from '../../method/codec.ts';
import { createLayeredDecoder } from './decoder.ts';
import { createLayeredEncoder } from './encoder.ts';
import type { LayeredSettings } from './params.ts';
import { surveyLayers } from './stream.ts';

export const layered: Codec<LayeredSettings> = {
  createEncoder: createLayeredEncoder,
  createDecoder: (stream) => createLayeredDecoder(surveyLayers(stream)),
};
