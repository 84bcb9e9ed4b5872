import { defineDownstream } from '../../method/downstream.ts';
import { channelParams, channelPresets } from './params.ts';

export const channelMethod = defineDownstream({
  id: 'channel',
  title: 'Lossy channel',
  summary: 'Loses packets and inverts bits of a stream, and conceals the damage.',
  citation:
    'Sun, Challapali and Zdepski, Error concealment in simulcast AD-HDTV decoder, 1992; Kwok and Sun, 1993',
  params: channelParams,
  presets: channelPresets,
  codecs: ['mpeg2', 'mpeg1', 'h263', 'h261', 'layered'],
  load: async () => (await import('./deliver.ts')).channel,
});
