import { waveletMethod } from '../../core/codecs/wavelet/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [waveletMethod];
