import { composeMethod } from '../../core/codecs/objects/compose/method.ts';
import { objectsMethod } from '../../core/codecs/objects/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [objectsMethod, composeMethod];
