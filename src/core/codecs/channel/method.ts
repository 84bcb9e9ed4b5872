import { defineDownstream } from '../../method/downstream.ts';
import { channelParams, channelPresets } from './params.ts';

export const channelMethod = defineDownstream({
  id: 'channel',
  title: 'Lossy channel',
  summary: 'Loses packets and inverts bits of a stream, and conceals the damage.',
  citation: 'Shi and Sun, Image and Video Compression for Multimedia Engineering, sections 17.5 and 18.3.9',
  params: channelParams,
  presets: channelPresets,
  codecs: ['mpeg2', 'mpeg1', 'h263', 'h261', 'layered'],
  load: async () => (await import('./deliver.ts')).channel,
});
