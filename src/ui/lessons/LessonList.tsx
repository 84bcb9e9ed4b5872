import type { ReactElement } from 'react';
import { counted } from '../../core/trace/wording.ts';
import type { Lesson } from '../../lab/lessons/lesson.ts';
import { goToStep, useShelf } from '../store/lessons.ts';

function LessonCard({ lesson, number }: { lesson: Lesson; number?: number }): ReactElement {
  return (
    <button className="card" onClick={() => void goToStep(lesson, 0)}>
      <strong>
        {number && `${number}. `}
        {lesson.title}
      </strong>
      <span>{lesson.summary || counted(lesson.steps.length, 'step')}</span>
    </button>
  );
}

/** The user's own lessons, and then the course in its order. */
export function LessonList({ onEdit }: { onEdit: (id: string) => void }): ReactElement {
  const { course = [], own } = useShelf();
  return (
    <>
      {own.length > 0 && <h2 className="heading">Your lessons</h2>}
      {own.map((lesson) => (
        <div key={lesson.id} className="row own-lesson">
          <LessonCard lesson={lesson} />
          <button className="link" aria-label={`Edit ${lesson.title}`} onClick={() => onEdit(lesson.id)}>
            Edit
          </button>
        </div>
      ))}
      <h2 className="heading">The course</h2>
      {course.map((lesson, index) => (
        <LessonCard key={lesson.id} lesson={lesson} number={index + 1} />
      ))}
      <p className="aside">To make a lesson of your own, set up a view on any bench, and choose Share.</p>
    </>
  );
}
