/** Shorthand for the experiments and measures of the course's steps. */
import type { Params } from '../../../core/method/params.ts';
import type { ExperimentInput } from '../../documents/experiment-document.ts';
import type { Measure } from '../lesson.ts';

type SourceInput = ExperimentInput['source'];
type RunInput = NonNullable<ExperimentInput['runs']>[number];
type ViewInput = NonNullable<ExperimentInput['view']>;

export function sample(id: string, frames?: number): SourceInput {
  return { origin: { kind: 'sample', id }, selection: { frames } };
}

export function scene(id: string, noise: number): SourceInput {
  return { origin: { kind: 'scene', id, noise } };
}

/** One method at one of its stages. */
export function showing(
  source: SourceInput,
  method: string,
  params: Params,
  stage: string,
  view: ViewInput = {},
): ExperimentInput {
  return {
    source,
    live: { learn: { method, params } },
    view: { bench: 'learn', stages: { learn: stage }, ...view },
  };
}

/** A codec, and then a method that works on its stream. Controls name that one's settings as in "after.kbps". */
export function following(
  source: SourceInput,
  run: RunInput,
  stage: string,
  view: ViewInput = {},
): ExperimentInput {
  return { source, live: { learn: run }, view: { bench: 'learn', stages: { learn: stage }, ...view } };
}

export function comparing(
  source: SourceInput,
  runs: ExperimentInput['runs'],
  view: ViewInput,
): ExperimentInput {
  return { source, runs, view: { bench: 'compare', ...view } };
}

export function layer(key: string): Measure {
  return { of: 'layer', key };
}

export function fact(key: string): Measure {
  return { of: 'fact', key };
}

export function ofFrame(key: string): Measure {
  return { of: 'frame', key };
}

export function ofClip(key: string, run?: number): Measure {
  return { of: 'clip', key, run };
}
