import { useMemo, type ReactElement } from 'react';
import { choosable } from '../../panes/choices.ts';
import type { PaneContent } from '../../panes/content.ts';
import { Panes } from '../../panes/Panes.tsx';
import { useView } from '../../store/experiment.ts';
import type { BenchRun } from '../useBenchRuns.ts';
import { differenceContent, sideContent, wipeContent, type Side } from './contents.ts';
import { useFlip, usePair } from './pair.ts';

/** The runs' pictures: all side by side, or two of them wiped, flipped or subtracted. */
export function Pictures({ runs }: { runs: readonly BenchRun[] }): ReactElement {
  const { mode, subject } = useView((view) => view.compare);
  const chosen = useView((view) => view.panes);
  const { selected, other } = usePair();
  const isFlipped = useFlip((flip) => flip.isFlipped);

  const contents = useMemo((): PaneContent[] => {
    const sides = runs.map(
      ({ name, colour, result: { trace, freshness } }): Side | undefined =>
        trace && { name, colour, trace, subject, freshness },
    );
    const choosing = (side: Side): PaneContent => {
      const content = sideContent(side);
      return side.subject === 'source'
        ? content
        : { ...content, ...choosable(chosen, `compare/${subject}/each`, content.view) };
    };
    if (mode === 'grid') return sides.flatMap((side) => (side ? choosing(side) : []));
    const first = sides[selected];
    const second =
      other < 0
        ? first && { ...first, name: 'Source', colour: 'var(--quiet)', subject: 'source' as const }
        : sides[other];
    if (!first || !second) return [];
    if (mode === 'flip') return [choosing(isFlipped ? second : first)];
    return mode === 'wipe'
      ? [wipeContent(first, second)]
      : [sideContent(first), sideContent(second), differenceContent(first, second)];
  }, [runs, mode, subject, chosen, selected, other, isFlipped]);

  return <Panes contents={contents} />;
}
