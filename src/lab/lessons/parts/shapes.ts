import type { LessonInput } from '../../documents/lesson-document.ts';
import { shapeCosts } from '../course/shape-costs.ts';

export const LESSONS: readonly LessonInput[] = [shapeCosts];
