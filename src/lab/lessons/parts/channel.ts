import type { LessonInput } from '../../documents/lesson-document.ts';

export const LESSONS: readonly LessonInput[] = [];
