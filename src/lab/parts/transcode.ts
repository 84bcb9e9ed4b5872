import { downconvertMethod } from '../../core/codecs/mpeg-downconvert/method.ts';
import { transcodeMethod } from '../../core/codecs/mpeg-transcode/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [transcodeMethod, downconvertMethod];
