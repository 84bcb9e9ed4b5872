import type { Schema, SettingsOf } from '../../method/params.ts';
import { hybridParams } from '../hybrid/params.ts';

export const h261Params = {
  ...hybridParams,
  range: { ...hybridParams.range, default: 15, max: 15 },
  loopFilter: {
    type: 'switch',
    label: 'Loop filter',
    help: 'Lets a macroblock blur its prediction, which makes up in part for vectors of whole pixels.',
    group: 'Syntax',
    default: true,
  },
} satisfies Schema;

export type H261Settings = SettingsOf<typeof h261Params>;
