/** The parameters of block motion, shared by the Motion bench and by every codec that estimates it. */
import type { ChoiceParam, Schema, SettingsOf } from '../../method/params.ts';

export const MAX_RANGE = 64;

export type SearchId = 'full-search' | 'hierarchical';

export const searchParam: ChoiceParam<SearchId> = {
  type: 'choice',
  label: 'Search',
  help: 'How each block looks for its match.',
  group: 'Motion',
  default: 'hierarchical',
  choices: [
    { value: 'hierarchical', label: 'Hierarchical' },
    { value: 'full-search', label: 'Full' },
  ],
};

export const searchParams = {
  block: {
    type: 'choice',
    label: 'Block',
    help: 'The side of the squares that each get one vector.',
    group: 'Search',
    unit: 'px',
    default: 8,
    choices: [4, 8, 16].map((value) => ({ value, label: String(value) })),
  },
  range: {
    type: 'integer',
    label: 'Range',
    help: 'How far a block looks in each direction.',
    group: 'Search',
    unit: 'px',
    default: 8,
    min: 1,
    max: MAX_RANGE,
  },
  precision: {
    type: 'choice',
    label: 'Precision',
    help: 'The finest step of a vector. Between pixels, the reference is interpolated.',
    group: 'Search',
    unit: 'px',
    default: 0.5,
    choices: [
      { value: 1, label: '1' },
      { value: 0.5, label: '½' },
      { value: 0.25, label: '¼' },
    ],
  },
} satisfies Schema;

const whileSmoothing = { smoothing: ['gibbs', 'hessian'] };

export const smoothingParams = {
  smoothing: {
    type: 'choice',
    label: 'Smoothing',
    help: 'Gibbs pulls each vector towards its neighbours. Hessian lets the neighbours with more detail pull harder.',
    group: 'Smoothing',
    default: 'gibbs',
    choices: [
      { value: 'none', label: 'None' },
      { value: 'gibbs', label: 'Gibbs' },
      { value: 'hessian', label: 'Hessian' },
    ],
  },
  weight: {
    type: 'number',
    label: 'Weight c',
    help: 'Higher values trade prediction error for fewer vector bits. At 0 nothing is smoothed.',
    group: 'Smoothing',
    when: whileSmoothing,
    default: 20,
    min: 0,
    max: 200,
    step: 1,
  },
  passes: {
    type: 'integer',
    label: 'Passes',
    help: 'How often every block chooses its vector again.',
    group: 'Smoothing',
    when: whileSmoothing,
    default: 3,
    min: 1,
    max: 8,
  },
  minima: {
    type: 'integer',
    label: 'Secondary minima',
    help: 'How many further dips of its error surface a block tries, beside the deepest.',
    group: 'Smoothing',
    when: whileSmoothing,
    default: 0,
    min: 0,
    max: 8,
  },
  noise: {
    type: 'number',
    label: 'Camera noise Pc',
    help: 'Matches with a mean error below this count as equally good.',
    group: 'Smoothing',
    advanced: true,
    when: whileSmoothing,
    unit: 'levels',
    default: 1,
    min: 0,
    max: 10,
    step: 0.1,
  },
} satisfies Schema;

export interface BlockMotionSettings
  extends SettingsOf<typeof searchParams>, SettingsOf<typeof smoothingParams> {
  readonly search: SearchId;
}
