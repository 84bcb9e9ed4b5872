import { defineDownstream } from '../../../method/downstream.ts';
import { composeParams } from './params.ts';

export const composeMethod = defineDownstream({
  id: 'compose',
  title: 'Compose objects',
  summary: 'Hide, move and scale the objects of a stream, and swap its background, without coding again.',
  citation: 'ISO/IEC 14496-2, Video Verification Model 12, composition',
  params: composeParams,
  presets: {},
  codecs: ['objects'],
  load: async () => (await import('./deliver.ts')).composer,
});
