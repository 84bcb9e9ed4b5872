import { channelMethod } from '../../core/codecs/channel/method.ts';
import { layeredMethod } from '../../core/codecs/layered/method.ts';
import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [layeredMethod, channelMethod];
