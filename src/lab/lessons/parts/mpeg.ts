import type { LessonInput } from '../../documents/lesson-document.ts';
import { bPictures } from '../course/b-pictures.ts';

export const LESSONS: readonly LessonInput[] = [bPictures];
