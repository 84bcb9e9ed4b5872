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
import { gibbsPass, type Candidate, type GibbsModel } from './gibbs.ts';
import { BlockMatcher } from './matcher.ts';
import type { BlockMotionSettings } from './params.ts';
import { refine, type SearchContext } from './search.ts';
import { SEARCHES } from './searches/index.ts';
import { localMinima } from './surface.ts';

export interface BlockMotionOptions {
  /** Only blocks that touch this mask get a vector, and smoothing counts only its pixels. */
  readonly within?: Mask;
  /** A pixel of the block whose path and candidates are kept. */
  readonly focus?: Point;
}

export interface SmoothingPass {
  readonly field: BlockField;
  /** Of the block in focus. */
  readonly candidates: readonly Candidate[];
}

export interface BlockMotion {
  /** The final field. */
  readonly field: BlockField;
  readonly searched: BlockField;
  /** Of the block in focus. */
  readonly path: readonly Vector[];
  readonly passes: readonly SmoothingPass[];
}

/** The `precision` setting in quarter pixels. */
export function finestStepOf({ precision }: { readonly precision: number }): number {
  return (precision * QUARTERS_PER_PIXEL) | 0;
}

export function estimateBlockMotion(
  current: Plane,
  reference: Plane,
  settings: BlockMotionSettings,
  { within, focus }: BlockMotionOptions = {},
): BlockMotion {
  return heap.scope(() => {
    const algorithm = SEARCHES[settings.search];
    const searched = createField(current, settings.block, within);
    const matcher = new BlockMatcher(current, reference, algorithm.reach(settings.range));
    const context = { matcher, field: searched, finestStep: finestStepOf(settings) };
    const watched = focus ? cellAt(searched.grid, focus) : -1;

    const path = [ZERO_VECTOR];
    const search = algorithm.prepare(context);
    for (let index = 0; index < searched.active.length; index++) {
      if (!searched.active[index]) continue;
      const { dx, dy } = search(cellRect(searched.grid, index), index === watched ? path : undefined);
      searched.dx[index] = dx;
      searched.dy[index] = dy;
    }

    let field = searched;
    const passes: SmoothingPass[] = [];
    if (settings.smoothing !== 'none' && settings.weight > 0) {
      const model = gibbsModel(context, settings, within);
      while (passes.length < settings.passes) {
        const candidates: Candidate[] = [];
        field = copyField(field);
        gibbsPass(field, model, { index: watched, candidates });
        passes.push({ field, candidates });
      }
    }
    return { field, searched, path, passes };
  });
}

function gibbsModel(
  context: SearchContext,
  settings: BlockMotionSettings,
  within: Mask | undefined,
): GibbsModel {
  const { matcher, field, finestStep } = context;
  const { current, reference, range } = matcher;
  return {
    matcher: within ? new BlockMatcher(current, reference, range, within) : matcher,
    weight: settings.weight,
    noise: settings.noise,
    pixels: sumPerCell(field.grid, (within ?? fullMask(current)).data),
    finestStep,
    confidence:
      settings.smoothing === 'hessian' ? meanPerCell(field.grid, hessianMagnitude(current)) : undefined,
    minima: settings.minima > 0 ? minimaPerBlock(context, 1 + settings.minima) : undefined,
  };
}

function minimaPerBlock(context: SearchContext, count: number): Vector[][] {
  return Array.from(context.field.active, (active, index) => {
    if (!active) return [];
    const block = cellRect(context.field.grid, index);
    return localMinima(context.matcher.surface(block), count).map((minimum) =>
      refine(context, block, minimum),
    );
  });
}
