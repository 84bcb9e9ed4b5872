import { defineCodec } from '../../method/codec.ts';
import { CONTAINER_EXTENSION, containerCodec } from '../container.ts';
import { nearestMpegSize } from '../mpeg/sizes.ts';
import { layeredBitKinds, layeredParams, layeredPresets } from './params.ts';

export const layeredMethod = defineCodec({
  id: 'layered',
  title: 'MPEG-2 in layers',
  summary:
    "A base layer and an enhancement, after MPEG-2's scalable modes, in a format that only codeclab reads.",
  citation:
    'Shi and Sun, Image and Video Compression for Multimedia Engineering, sections 16.2.2.6 and 18.3.9',
  params: layeredParams,
  presets: layeredPresets,
  bitKinds: layeredBitKinds,
  extension: CONTAINER_EXTENSION,
  recognises: (head) => containerCodec(head) === 'layered',
  nearestSize: nearestMpegSize,
  load: async () => (await import('./codec.ts')).layered,
});
