/** Undo and redo of the clip, the methods and their settings. Looking around is not an edit. */
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Experiment } from '../../lab/experiment.ts';
import { useExperiment } from './experiment.ts';

type Settings = Omit<Experiment, 'view'>;

export const useHistory = create<{
  readonly past: readonly Settings[];
  readonly future: readonly Settings[];
}>(() => ({ past: [], future: [] }));

const MOST_STEPS = 200;

function settingsOf({ source, live, runs, sweep }: Experiment): Settings {
  return { source, live, runs, sweep };
}

let isTravelling = false;

export function recordHistory(): void {
  // All that one drag, or one held key, changes is one step.
  let isSameGesture = false;
  for (const type of ['pointerdown', 'keydown', 'drop', 'hashchange']) {
    window.addEventListener(
      type,
      (event) => (isSameGesture &&= event instanceof KeyboardEvent && event.repeat),
      { capture: true },
    );
  }
  useExperiment.subscribe((now, before) => {
    if (isTravelling || shallow(settingsOf(now), settingsOf(before))) return;
    const isDragging = isSameGesture && document.activeElement?.matches('input[type=range], .handle');
    isSameGesture = true;
    if (!isDragging)
      useHistory.setState(({ past }) => ({
        past: [...past, settingsOf(before)].slice(-MOST_STEPS),
        future: [],
      }));
  });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const settings = history[from].at(-1);
  if (!settings) return;
  useHistory.setState({
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], settingsOf(useExperiment.getState())],
  });
  isTravelling = true;
  useExperiment.setState(settings);
  isTravelling = false;
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
