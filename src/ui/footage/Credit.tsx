import type { ReactElement } from 'react';
import { SAMPLES } from '../../media/samples.ts';
import { useExperiment } from '../store/experiment.ts';

/** Whose footage is on screen, and under which licence. */
export function Credit(): ReactElement {
  const origin = useExperiment((experiment) => experiment.source.origin);
  const showsStream = useExperiment(
    ({ live, view }) => view.bench === 'encode' && 'file' in live.encode && !live.encode.measured,
  );
  const credit =
    origin.kind === 'sample' && !showsStream ? SAMPLES.find(({ id }) => id === origin.id)?.credit : undefined;
  return (
    <span className="credit clipped" title={credit}>
      {credit}
    </span>
  );
}
