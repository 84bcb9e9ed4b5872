import type { LessonInput } from '../../documents/lesson-document.ts';
import { movingRegions } from '../course/regions.ts';

export const LESSONS: readonly LessonInput[] = [movingRegions];
