import type { LessonInput } from '../../documents/lesson-document.ts';
import { drift } from '../course/drift.ts';

export const LESSONS: readonly LessonInput[] = [drift];
