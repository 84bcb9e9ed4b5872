import type { SegmentMethod } from '../method/segment.ts';
import { OBJECT_METHODS } from './object-methods.ts';
import { PARTITION_METHODS } from './partition-methods.ts';

export const SEGMENT_METHODS: readonly SegmentMethod[] = [...PARTITION_METHODS, ...OBJECT_METHODS];
