import type { LessonInput } from '../../documents/lesson-document.ts';
import { scalability } from '../course/scalability.ts';
import { waveletsAgainstBlocks } from '../course/wavelets-against-blocks.ts';

export const LESSONS: readonly LessonInput[] = [waveletsAgainstBlocks, scalability];
