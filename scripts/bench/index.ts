// Prints each speed target beside its measurement. `npm run bench -- motion` runs only the named groups.
import { cpus } from 'node:os';
import { formatMarkdown, markdownTable } from '../markdown.ts';
import { benchH263 } from './h263.ts';
import type { Benchmark, Measurement } from './measure.ts';
import { benchEstimators } from './estimators.ts';
import { benchMotion } from './motion.ts';
import { benchScaling } from './scaling.ts';
import { benchScreen } from './screen.ts';
import { benchSegment } from './segment.ts';
import { benchSimoc } from './simoc.ts';
import { benchSweep } from './sweep.ts';

// prettier-ignore
const GROUPS: Readonly<Record<string, Benchmark>> = {
  motion: benchMotion,
  estimators: benchEstimators,
  simoc: benchSimoc,
  h263: benchH263,
  segment: benchSegment,
  screen: benchScreen,
  sweep: benchSweep,
  scaling: benchScaling,
};

const chosen = process.argv.slice(2);
const measurements: Measurement[] = [];
for (const name of chosen.length > 0 ? chosen : Object.keys(GROUPS)) {
  if (!Object.hasOwn(GROUPS, name)) throw new Error(`Choose from ${Object.keys(GROUPS).join(', ')}`);
  console.error(`Measuring ${name}`);
  measurements.push(...(await GROUPS[name]()));
}
const rows = measurements.map(({ job, ours, peer, target, isMet }) => [
  job,
  ours,
  peer ?? '',
  target,
  isMet ? 'yes' : 'NO',
]);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log(await formatMarkdown(markdownTable(['Job', 'codeclab', 'Peer', 'Target', 'Met'], rows)));
