import type { LessonInput } from '../../documents/lesson-document.ts';
import { composing } from '../course/composing.ts';

export const LESSONS: readonly LessonInput[] = [composing];
