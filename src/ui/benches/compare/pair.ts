/** The two runs that are set against each other. */
import { create } from 'zustand';
import { useExperiment, useView } from '../../store/experiment.ts';

/** Valid indices, whatever has been removed. An `other` of −1 is the source. */
export function usePair(): { selected: number; other: number } {
  const count = useExperiment(({ runs }) => runs.length);
  const wanted = useView((view) => view.compare);
  const selected = Math.min(wanted.selected, Math.max(0, count - 1));
  const isUsable = wanted.other !== selected && wanted.other < count;
  return { selected, other: isUsable ? Math.max(-1, wanted.other) : count < 2 ? -1 : selected === 0 ? 1 : 0 };
}

export const useFlip = create<{ readonly isFlipped: boolean }>(() => ({ isFlipped: false }));

export function flip(): void {
  useFlip.setState(({ isFlipped }) => ({ isFlipped: !isFlipped }));
}
