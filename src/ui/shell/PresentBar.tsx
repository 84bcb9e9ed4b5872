import type { ReactElement } from 'react';
import { StepControls } from '../lessons/StepControls.tsx';
import { useView } from '../store/experiment.ts';
import { setPresenting, usePresenting } from '../store/presenting.ts';

/** Outside a lesson, these are the settings that a lecturer most wants to move. */
const USUAL_CONTROLS = ['q', 'kbps', 'weight', 'annexes'];

/** What stays of the panels in Present mode. */
export function PresentBar(): ReactElement {
  const isLesson = useView((view) => view.lesson !== undefined);
  const isBlank = usePresenting((state) => state.isBlank);
  return (
    <>
      {!isLesson && (
        <aside className="present-controls" aria-label="Settings">
          <StepControls keys={USUAL_CONTROLS} />
        </aside>
      )}
      <button
        className="icon-button leave-presenting"
        aria-label="Stop presenting"
        title="Stop presenting (Esc)"
        onClick={() => setPresenting(false)}
      >
        ×
      </button>
      {isBlank && <div className="blank" onClick={() => usePresenting.setState({ isBlank: false })} />}
    </>
  );
}
