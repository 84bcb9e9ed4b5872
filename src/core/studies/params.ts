import type { Schema } from '../method/params.ts';

export const samplingParams = {
  factor: {
    type: 'choice',
    label: 'Keep one sample in',
    help: 'In each direction, so a factor of 4 keeps one sample in 16.',
    group: 'Subsampling',
    default: 4,
    choices: [2, 4, 8].map((value) => ({ value, label: String(value) })),
  },
} satisfies Schema;

export const entropyParams = {
  neighbour: {
    type: 'choice',
    label: 'Neighbour',
    help: 'The pixel that each one is paired with: to its left, above it, or in its place in the frame before.',
    group: 'Pairs',
    default: 'left',
    choices: [
      { value: 'left', label: 'Left' },
      { value: 'above', label: 'Above' },
      { value: 'before', label: 'Before' },
    ],
  },
} satisfies Schema;

export const predictionParams = {
  predictor: {
    type: 'choice',
    label: 'Predictor',
    help: 'What DPCM expects a pixel to be: nothing, its left neighbour, or left plus above less the corner between them.',
    group: 'DPCM',
    default: 'left',
    choices: [
      { value: 'none', label: 'None' },
      { value: 'left', label: 'Left' },
      { value: 'planar', label: 'Planar' },
    ],
  },
  step: {
    type: 'integer',
    label: 'Step',
    help: 'Prediction errors are rounded to multiples of this. At 1 nothing is lost.',
    group: 'DPCM',
    unit: 'levels',
    default: 1,
    min: 1,
    max: 64,
  },
  threshold: {
    type: 'number',
    label: 'Change threshold',
    help: 'A block is sent again if it differs from the frame before by more than this, on average.',
    group: 'Replenishment',
    unit: 'levels',
    default: 2,
    min: 0,
    max: 30,
    step: 0.5,
  },
} satisfies Schema;

export const messageParams = {
  message: {
    type: 'text',
    label: 'Message',
    help: 'Each character is one symbol.',
    group: 'Source',
    default: 'abracadabra',
    maxLength: 200,
  },
} satisfies Schema;
