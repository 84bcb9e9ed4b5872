/** Changes to the list of runs that need the workers. */
import { RIVALS } from '../../../lab/catalogue.ts';
import { methodRun, type MethodRun, type RunSpec } from '../../../lab/experiment.ts';
import { matchRate } from '../../../lab/sweep/match-rate.ts';
import { pickFiles } from '../../controls/pick-files.ts';
import { measure } from '../../store/errands.ts';
import { addRun, changeCompare, setRun, useExperiment } from '../../store/experiment.ts';
import { addFile } from '../../store/files.ts';
import { notify } from '../../store/notices.ts';
import { runTask } from '../../store/pool.ts';

export function addAndSelect(run: RunSpec): void {
  addRun(run);
  changeCompare({ selected: useExperiment.getState().runs.length - 1 });
}

/** So that the bench never opens empty: the live run of the bench that the user comes from, and a rival. */
export function seedRuns(): void {
  const { runs, live, view } = useExperiment.getState();
  if (runs.length > 0) return;
  const isMotion = view.bench === 'motion';
  const first = live[isMotion ? 'motion' : 'encode'];
  const rivals = RIVALS[isMotion ? 'motion' : 'codec'];
  useExperiment.setState({
    runs: [first, methodRun(rivals['method' in first && first.method === rivals[0] ? 1 : 0])],
  });
}

/** Streams, or clips that were decoded elsewhere. They are measured against the open clip. */
export async function addFileRuns(): Promise<void> {
  for (const file of await pickFiles({ multiple: true })) {
    const run = { file: await addFile(file.name, file), measured: true };
    await runTask((lab) => lab.check({ source: useExperiment.getState().source, run }));
    addAndSelect(run);
  }
}

/** Further from the wanted rate than this, a match is reported as missed. */
const CLOSE_ENOUGH = 0.1;

/** Steers the run at `index` to `kbps`. */
export async function matchRun(index: number, run: MethodRun, kbps: number): Promise<void> {
  const { source } = useExperiment.getState();
  const match = await matchRate(
    run,
    kbps,
    async (candidate) => (await measure({ source, run: candidate }))?.kbps ?? NaN,
  );
  const now = useExperiment.getState();
  if (now.source !== source || now.runs[index] !== run) return;
  setRun(index, match.run);
  const rates = `${match.kbps.toFixed(1)} against ${kbps.toFixed(1)} kbit/s`;
  notify(
    Math.abs(match.kbps / kbps - 1) <= CLOSE_ENOUGH
      ? `Matched: ${rates}.`
      : `The nearest that this codec comes is ${rates}.`,
  );
}
