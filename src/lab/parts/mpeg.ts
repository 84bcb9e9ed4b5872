import { mpeg1Method, mpeg2Method } from '../../core/codecs/mpeg/method.ts';
import { multiplexStudy } from '../../core/codecs/mpeg/multiplex/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [mpeg1Method, mpeg2Method, multiplexStudy];
