import { useState, type ReactElement } from 'react';
import { methodsOfKind } from '../../lab/catalogue.ts';
import { Inspector } from '../benches/Inspector.tsx';
import { RunSettings } from '../benches/RunSettings.tsx';
import { StageView } from '../benches/StageView.tsx';
import { useBenchRuns } from '../benches/useBenchRuns.ts';
import { Timeline } from '../charts/Timeline.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { setLiveRun, useView } from '../store/experiment.ts';
import { useShelf } from '../store/lessons.ts';
import { LessonEditor } from './LessonEditor.tsx';
import { LessonList } from './LessonList.tsx';

const SHELVES = [
  { value: 'lessons', label: 'Lessons', help: 'Guided steps, with questions.' },
  { value: 'studies', label: 'Studies', help: 'Free demonstrations on the open clip.' },
] as const;

/** The list of lessons, beside a study of the open clip. An open lesson takes the list's place. */
export default function LearnBench(): ReactElement {
  const runs = useBenchRuns();
  const { own } = useShelf();
  const { lesson: place, stages } = useView((view) => view);
  const studies = methodsOfKind('study');
  // A link to another study than the first is about that study.
  const isAboutStudy = !place && 'method' in runs[0].run && runs[0].run.method !== studies[0].id;
  const [chosenShelf, setShelf] = useState<(typeof SHELVES)[number]['value']>();
  const shelf = chosenShelf ?? (isAboutStudy ? 'studies' : 'lessons');
  const [editedId, setEditedId] = useState<string>();
  const edited = own.find(({ id }) => id === editedId);
  return (
    <>
      {!place && (
        <aside className="panel settings" aria-label="Lessons">
          <div className="scrolls">
            <div className="control">
              <Segmented label="Show" options={SHELVES} value={shelf} onChange={setShelf} />
            </div>
            {shelf === 'lessons' ? (
              <LessonList onEdit={setEditedId} />
            ) : (
              <RunSettings
                title="Study on the open clip"
                methods={studies}
                shown={runs[0]}
                onChange={(run) => setLiveRun('learn', run)}
              />
            )}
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
