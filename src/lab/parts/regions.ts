import { regionsMethod } from '../../core/codecs/regions/method.ts';
import { regionAffineMethod } from '../../core/motion/regions/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [regionAffineMethod, regionsMethod];
