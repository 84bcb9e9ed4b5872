import { defineMotion, type MotionMethod } from '../../method/motion.ts';
import { FAMILY } from '../families.ts';
import { gaborParams, pseudophaseParams } from './params.ts';

export const FREQUENCY_METHODS: readonly MotionMethod[] = [
  defineMotion({
    id: 'gabor-energy',
    title: 'Gabor energy',
    summary: 'Finds the velocity that explains twelve filters in space and time.',
    family: FAMILY.frequency,
    citation: 'Heeger, Optical flow using spatiotemporal filters, 1988',
    params: gaborParams,
    presets: {},
    load: async () => (await import('./gabor.ts')).gaborEstimator,
  }),
  defineMotion({
    id: 'pseudophase',
    title: 'DCT pseudophase',
    summary: "Turns a block's shift into an impulse, with cosine and sine transforms.",
    family: FAMILY.frequency,
    citation: 'Koc and Liu, DCT-based motion estimation, 1998',
    params: pseudophaseParams,
    presets: {},
    load: async () => (await import('./pseudophase.ts')).pseudophaseEstimator,
  }),
];
