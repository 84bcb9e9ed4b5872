import type { CodingMethod } from '../../core/method/codec.ts';
import type { DownstreamMethod } from '../../core/method/downstream.ts';
import type { MotionMethod } from '../../core/method/motion.ts';
import type { SegmentMethod } from '../../core/method/segment.ts';
import type { StudyMethod } from '../../core/method/study.ts';

export type LabMethod = CodingMethod | DownstreamMethod | MotionMethod | SegmentMethod | StudyMethod;
