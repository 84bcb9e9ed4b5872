import type { Schema, SettingsOf } from '../../../method/params.ts';
import { choices } from '../params.ts';
import { BACKDROPS, SCALES } from './scene.ts';

export const composeParams = {
  backdrop: {
    type: 'choice',
    label: 'Backdrop',
    help: 'What lies behind the objects: the background that was coded, or another picture.',
    group: 'Scene',
    default: 'own',
    choices: choices(BACKDROPS, [
      'As coded',
      'Blurred',
      'Sky and hills',
      'Colour bars',
      'Green screen',
      'Chequer',
    ]),
  },
  moves: {
    type: 'text',
    label: 'Moves',
    help: 'How far objects move right and down, in pixels, as in "1:20,-8 2:0,12". Dragging an object sets it.',
    group: 'Scene',
    advanced: true,
    default: '',
    maxLength: 4000,
  },
  object: {
    type: 'integer',
    label: 'Object',
    help: 'The number of the object that the next two settings are for; 0 is the background.',
    group: 'One object',
    default: 1,
    min: 0,
    max: 255,
  },
  hide: {
    type: 'switch',
    label: 'Hide it',
    help: 'Leaves that object out.',
    group: 'One object',
    default: false,
  },
  scale: {
    type: 'integer',
    label: 'Its size',
    help: 'Scales that object about its centre of gravity.',
    group: 'One object',
    when: { hide: [false] },
    unit: '%',
    default: 100,
    ...SCALES,
  },
  hidden: {
    type: 'text',
    label: 'Hidden objects',
    help: 'Any further objects to leave out, as in "2, 3".',
    group: 'Scene',
    advanced: true,
    default: '',
    maxLength: 1200,
  },
  scales: {
    type: 'text',
    label: 'Sizes by object',
    help: 'Any further objects to scale, in per cent, as in "2: 50, 3: 150".',
    group: 'Scene',
    advanced: true,
    default: '',
    maxLength: 2500,
  },
  baseOnly: {
    type: 'switch',
    label: 'Base layer only',
    help: 'Takes the enhancement layer out of a stream that has one.',
    group: 'Scene',
    advanced: true,
    default: false,
  },
} as const satisfies Schema;

export type ComposeSettings = SettingsOf<typeof composeParams>;
