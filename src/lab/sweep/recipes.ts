/** Sweeps that are often wanted, ready to start. */
import { InputError } from '../../core/input-error.ts';
import { findMethod, methodsOfKind } from '../catalogue.ts';
import {
  MAX_RUNS,
  methodRun,
  type Experiment,
  type RunSpec,
  type ScreenView,
  type SweepAxis,
} from '../experiment.ts';

export interface Recipe {
  readonly title: string;
  readonly summary: string;
  readonly axes: readonly SweepAxis[];
  /** Vary every run that has the settings, and not just the first. */
  readonly variesAll?: boolean;
  readonly subject: ScreenView['compare']['subject'];
}

const WEIGHTS = { key: 'weight', values: [0, 10, 20, 40, 60, 80] };

export const RECIPES: readonly Recipe[] = [
  {
    title: 'Smoothing weight 0 to 80 on three grids',
    summary: 'What c does to the vector field, and to motion, shape and colour bits and PSNR.',
    axes: [WEIGHTS, { key: 'grid', values: [16, 8, 4] }],
    subject: 'vectors',
  },
  {
    title: 'Rate against distortion',
    summary: 'Every codec in the list at five quantisers, with BD-rate and BD-PSNR.',
    axes: [{ key: 'q', values: [3, 5, 8, 13, 21] }],
    variesAll: true,
    subject: 'picture',
  },
  {
    title: 'Block size against search range',
    summary: 'What an estimator gains from smaller blocks and a wider search.',
    axes: [
      { key: 'range', values: [1, 2, 4, 8, 16] },
      { key: 'block', values: [16, 8, 4] },
    ],
    subject: 'vectors',
  },
];

/** The experiment with the recipe's sweep. If no run has its settings, one that does is added. */
export function withRecipe(experiment: Experiment, { axes, variesAll, subject }: Recipe): Experiment {
  const hasKeys = (params: object): boolean => axes.every(({ key }) => key in params);
  const fits = (run: RunSpec): boolean => 'method' in run && hasKeys(findMethod(run.method).params);
  let { runs } = experiment;
  if (!runs.some(fits)) {
    const method = [...methodsOfKind('codec'), ...methodsOfKind('motion')].find(({ params }) =>
      hasKeys(params),
    );
    const added = Object.values(experiment.live).find(fits) ?? (method && methodRun(method.id));
    if (added && runs.length >= MAX_RUNS)
      throw new InputError(`This sweep needs a run of its own; remove one of the ${MAX_RUNS} first`);
    if (added) runs = [...runs, added];
  }
  const { view } = experiment;
  const selected =
    view.compare.selected < runs.length && fits(runs[view.compare.selected])
      ? view.compare.selected
      : runs.findIndex(fits);
  return {
    ...experiment,
    runs,
    sweep: { run: variesAll ? undefined : selected, axes },
    view: { ...view, compare: { ...view.compare, subject, selected } },
  };
}
