import { defineStudy } from '../../../method/study.ts';
import { multiplexParams } from './params.ts';

export const multiplexStudy = defineStudy({
  id: 'multiplex',
  title: 'Statistical multiplexing',
  summary:
    'Codes several programmes with MPEG-2 for one channel, with fixed shares and with shares that follow their complexity.',
  citation: 'Shi and Sun, Image and Video Compression for Multimedia Engineering, section 16.6',
  params: multiplexParams,
  presets: {},
  load: async () => (await import('./study.ts')).study,
});
