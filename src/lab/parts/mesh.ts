import { quadrangleMeshMethod, triangleMeshMethod } from '../../core/motion/mesh/methods.ts';
import { meshWarpStudy, wireframeStudy } from '../../core/studies/mesh/methods.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [
  triangleMeshMethod,
  quadrangleMeshMethod,
  meshWarpStudy,
  wireframeStudy,
];
