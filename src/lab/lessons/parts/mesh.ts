import type { LessonInput } from '../../documents/lesson-document.ts';
import { meshes } from '../course/meshes.ts';

export const LESSONS: readonly LessonInput[] = [meshes];
