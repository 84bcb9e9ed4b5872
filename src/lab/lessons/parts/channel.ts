import type { LessonInput } from '../../documents/lesson-document.ts';
import { losingAPacket } from '../course/losing-a-packet.ts';

export const LESSONS: readonly LessonInput[] = [losingAPacket];
