/** Which runs a bench shows. */
import { findMethod } from '../../lab/catalogue.ts';
import type { Experiment, RunSpec } from '../../lab/experiment.ts';
import { pinnedSlot } from './results.ts';

export interface ShownRun {
  readonly slot: string;
  readonly run: RunSpec;
  /** Its index among the pinned runs. The live run has none. */
  readonly pinned?: number;
  /** Whether its pictures are on screen, and not only its curve. */
  readonly isTraced: boolean;
}

function kindOf(run: RunSpec): string {
  return 'method' in run ? findMethod(run.method).kind : 'codec';
}

interface Showing {
  readonly live: Experiment['live'];
  readonly runs: Experiment['runs'];
  readonly view: Pick<Experiment['view'], 'bench' | 'sideBySide'>;
}

/** The first one sets the timeline's length. */
export function shownRuns({ live, runs, view: { bench, sideBySide } }: Showing): ShownRun[] {
  const pinned = runs.map((run, index) => ({
    slot: pinnedSlot(index),
    run,
    pinned: index,
    isTraced: bench === 'compare' || sideBySide,
  }));
  if (bench === 'compare') return pinned;
  return [
    { slot: bench, run: live[bench], isTraced: true },
    ...pinned.filter(({ run }) => kindOf(run) === kindOf(live[bench])),
  ];
}
