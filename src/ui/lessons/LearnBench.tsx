import { useState, type ReactElement } from 'react';
import { counted } from '../../core/trace/wording.ts';
import { methodsOfKind } from '../../lab/catalogue.ts';
import type { Lesson } from '../../lab/lessons/lesson.ts';
import { Inspector } from '../benches/Inspector.tsx';
import { RunSettings } from '../benches/RunSettings.tsx';
import { StageView } from '../benches/StageView.tsx';
import { useBenchRuns } from '../benches/useBenchRuns.ts';
import { Timeline } from '../charts/Timeline.tsx';
import { setLiveRun, useView } from '../store/experiment.ts';
import { goToStep, useShelf } from '../store/lessons.ts';
import { LessonEditor } from './LessonEditor.tsx';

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

/** The list of lessons, beside a study of the open clip. An open lesson takes the list's place. */
export default function LearnBench(): ReactElement {
  const runs = useBenchRuns();
  const { course = [], own } = useShelf();
  const { lesson: place, stages } = useView((view) => view);
  const [editedId, setEditedId] = useState<string>();
  const edited = own.find(({ id }) => id === editedId);
  return (
    <>
      {!place && (
        <aside className="panel settings" aria-label="Lessons">
          <div className="scrolls">
            {own.length > 0 && <h2 className="heading">Your lessons</h2>}
            {own.map((lesson) => (
              <div key={lesson.id} className="row own-lesson">
                <LessonCard lesson={lesson} />
                <button
                  className="link"
                  aria-label={`Edit ${lesson.title}`}
                  onClick={() => setEditedId(lesson.id)}
                >
                  Edit
                </button>
              </div>
            ))}
            <h2 className="heading">The course</h2>
            {course.map((lesson, index) => (
              <LessonCard key={lesson.id} lesson={lesson} number={index + 1} />
            ))}
            <p className="aside">
              To make a lesson of your own, set up a view on any bench, and choose Share.
            </p>
            <RunSettings
              title="Study on the open clip"
              methods={methodsOfKind('study')}
              shown={runs[0]}
              onChange={(run) => setLiveRun('learn', run)}
            />
          </div>
        </aside>
      )}
      <StageView bench="learn" runs={runs} />
      <Inspector result={runs[0].result} stage={stages.learn} />
      <Timeline runs={runs} />
      {edited && <LessonEditor lesson={edited} onClose={() => setEditedId(undefined)} />}
    </>
  );
}
