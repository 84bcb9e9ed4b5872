import { defineStudy } from '../../../method/study.ts';
import { multiplexParams } from './params.ts';

export const multiplexStudy = defineStudy({
  id: 'multiplex',
  title: 'Statistical multiplexing',
  summary:
    'Codes several programmes with MPEG-2 for one channel, with fixed shares and with shares that follow their complexity.',
  citation:
    'Perkins and Arnstein, Statistical multiplexing of multiple MPEG-2 video programs in a single channel, 1995',
  params: multiplexParams,
  presets: {},
  load: async () => (await import('./study.ts')).study,
});
