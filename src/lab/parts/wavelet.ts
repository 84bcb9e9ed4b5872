import { extractMethod, meshWaveletMethod } from '../../core/codecs/mesh-wavelet/method.ts';
import { waveletMethod } from '../../core/codecs/wavelet/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [waveletMethod, meshWaveletMethod, extractMethod];
