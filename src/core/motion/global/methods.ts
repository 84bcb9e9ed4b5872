import { defineMotion, type MotionMethod } from '../../method/motion.ts';
import { FAMILY } from '../families.ts';
import { globalParams } from './params.ts';

const shared = {
  family: FAMILY.global,
  citation:
    'After Black and Anandan, The robust estimation of multiple motions: parametric and piecewise-smooth flow fields, 1996',
  params: globalParams,
  presets: {},
};

export const GLOBAL_METHODS: readonly MotionMethod[] = [
  defineMotion({
    ...shared,
    id: 'affine',
    title: 'Affine fit',
    summary: "Six numbers for the camera's pan, zoom, roll and shear.",
    load: async () => (await import('./estimator.ts')).globalEstimator(6),
  }),
  defineMotion({
    ...shared,
    id: 'perspective',
    title: 'Perspective fit',
    summary: 'Eight numbers: exact for a flat scene, or a camera that only turns.',
    load: async () => (await import('./estimator.ts')).globalEstimator(8),
  }),
];
