/** Block motion estimation: a search for every block, and then passes of smoothing. */
import { heap } from '../../kernels/kernels.ts';
import { cellAt, cellRect, meanPerCell, sumPerCell, type Point } from '../../picture/geometry.ts';
import { fullMask, type Mask } from '../../picture/mask.ts';
import type { Plane } from '../../picture/picture.ts';
import { hessianMagnitude } from '../hessian.ts';
import {
  copyField,
  createField,
  QUARTERS_PER_PIXEL,
  ZERO_VECTOR,
  type BlockField,
  type Vector,
} from './field.ts';
import { gibbsPass } from './gibbs.ts';
import { BlockMatcher } from './matcher.ts';
import { tuningOf, type BlockMotionSettings, type SearchTuning } from './params.ts';
import { refine, startWalk, type SearchAlgorithm, type SearchContext } from './search.ts';
import { SEARCHES } from './searches/index.ts';
import type { Candidate, CandidateLog } from './smoothing.ts';
import { localMinima } from './surface.ts';
import type { SurfaceConfidence } from './valley/confidence.ts';
import { ValleySmoother } from './valley/pass.ts';
import { SearchLog, type SearchStep } from './walk.ts';

export interface BlockMotionOptions {
  /** Only blocks that touch this mask get a vector, and smoothing counts only its pixels. */
  readonly within?: Mask;
  /** A pixel of the block whose path and candidates are kept. */
  readonly focus?: Point;
  readonly tuning?: Partial<SearchTuning>;
}

export interface SmoothingPass {
  readonly field: BlockField;
  /** Of the block in focus. */
  readonly candidates: readonly Candidate[];
  /** Of `valley`: what the pass started from. */
  readonly confidence?: SurfaceConfidence;
}

/** Of the search alone, without smoothing. */
export interface SearchEffort {
  readonly evaluations: number;
  readonly comparisons: number;
  /** Without the evaluations that several blocks share. */
  readonly perBlock: Uint16Array;
}

export interface BlockMotion {
  /** The final field. */
  readonly field: BlockField;
  readonly searched: BlockField;
  /** Of the block in focus. */
  readonly path: readonly Vector[];
  readonly steps: readonly SearchStep[];
  readonly effort: SearchEffort;
  readonly passes: readonly SmoothingPass[];
}

/** The `precision` setting in quarter pixels. */
export function finestStepOf({ precision }: { readonly precision: number }): number {
  return (precision * QUARTERS_PER_PIXEL) | 0;
}

/** What a search needs. It lives in the kernels' heap, so make and use it inside `heap.scope`. */
export function searchContext(
  current: Plane,
  reference: Plane,
  settings: Pick<BlockMotionSettings, 'block' | 'range' | 'precision'>,
  { within, focus, tuning: chosen }: BlockMotionOptions = {},
): SearchContext {
  const tuning = tuningOf(chosen);
  const criterion = { id: tuning.criterion, tolerance: tuning.tolerance };
  return {
    matcher: new BlockMatcher(current, reference, settings.range, undefined, criterion),
    field: createField(current, settings.block, within),
    finestStep: finestStepOf(settings),
    log: new SearchLog(),
    tuning,
    focus,
  };
}

export function estimateBlockMotion(
  current: Plane,
  reference: Plane,
  settings: BlockMotionSettings,
  options: BlockMotionOptions = {},
): BlockMotion {
  return heap.scope(() => {
    const { within, focus } = options;
    const algorithm = SEARCHES[settings.search];
    const context = searchContext(
      current,
      reference,
      { ...settings, range: algorithm.reach(settings.range) },
      options,
    );
    const searched = context.field;
    const watched = focus ? cellAt(searched.grid, focus) : -1;
    const effort = searchBlocks(context, algorithm, watched);

    let field = searched;
    const passes: SmoothingPass[] = [];
    if (settings.smoothing !== 'none' && settings.weight > 0) {
      const smooth = smootherOf(context, settings, within);
      while (passes.length < settings.passes) {
        const candidates: Candidate[] = [];
        field = copyField(field);
        passes.push({ field, candidates, confidence: smooth(field, { index: watched, candidates }) });
      }
    }
    const { steps } = context.log;
    return { field, searched, path: [ZERO_VECTOR, ...steps.map(({ best }) => best)], steps, effort, passes };
  });
}

function searchBlocks(context: SearchContext, algorithm: SearchAlgorithm, watched: number): SearchEffort {
  const { field, log } = context;
  const search = algorithm.prepare(context);
  const perBlock = new Uint16Array(field.active.length);
  for (let index = 0; index < field.active.length; index++) {
    if (!field.active[index]) continue;
    const before = log.evaluations;
    log.isWatching = index === watched;
    const { dx, dy } = search(cellRect(field.grid, index), index);
    field.dx[index] = dx;
    field.dy[index] = dy;
    perBlock[index] = log.evaluations - before;
  }
  log.isWatching = false;
  return { evaluations: log.evaluations, comparisons: log.comparisons, perBlock };
}

/** One pass, which changes the field in place. */
type Smoother = (field: BlockField, log: CandidateLog) => SurfaceConfidence | undefined;

function smootherOf(
  context: SearchContext,
  settings: BlockMotionSettings,
  within: Mask | undefined,
): Smoother {
  const { matcher, finestStep } = context;
  const { current, reference, range } = matcher;
  const { grid } = context.field;
  const { weight, noise } = settings;
  const counted = within ?? fullMask(current);
  const minima = settings.minima > 0 ? minimaPerBlock(context, 1 + settings.minima) : undefined;
  const shared = { weight, noise, finestStep, minima };
  if (settings.smoothing === 'valley') {
    const wider = new BlockMatcher(current, reference, range + 1, within);
    const valley = new ValleySmoother({ ...shared, matcher: wider }, grid, counted);
    return (field, log) => valley.pass(field, log);
  }
  const model = {
    ...shared,
    matcher: within ? new BlockMatcher(current, reference, range, within) : matcher,
    pixels: sumPerCell(grid, counted.data),
    confidence: settings.smoothing === 'hessian' ? meanPerCell(grid, hessianMagnitude(current)) : undefined,
  };
  return (field, log) => void gibbsPass(field, model, log);
}

function minimaPerBlock(context: SearchContext, count: number): Vector[][] {
  return Array.from(context.field.active, (active, index) => {
    if (!active) return [];
    const block = cellRect(context.field.grid, index);
    return localMinima(context.matcher.surface(block), count).map((minimum) =>
      refine(context, startWalk(context, block, minimum)),
    );
  });
}
