import { SHAPE_METHODS, shapeCostsStudy } from '../../core/codecs/shapes/methods.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [...SHAPE_METHODS, shapeCostsStudy];
