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
    'The scalable modes of ITU-T Recommendation H.262; Ghanbari, Two-layer coding of video signals for VBR networks, 1989',
  params: layeredParams,
  presets: layeredPresets,
  bitKinds: layeredBitKinds,
  extension: CONTAINER_EXTENSION,
  recognises: (head) => containerCodec(head) === 'layered',
  nearestSize: nearestMpegSize,
  load: async () => (await import('./codec.ts')).layered,
});
