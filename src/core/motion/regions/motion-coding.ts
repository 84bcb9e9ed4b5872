/**
 * The syntax of the regions' motion, which the report leaves open. Regions go from the largest to the smallest. Each
 * names a motion that is known already, and corrects it by six whole numbers of steps.
 */
import { createBitModels, type BitModels } from '../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../entropy/two-way.ts';
import type { Partition } from '../../picture/partition.ts';
import { AT_REST, plus, type Affine } from './affine.ts';
import { bordersOf, extentOf, runsOfRegions, type Extent, type Runs } from './geometry.ts';

export interface MotionCode {
  /** An index into the region's predictors. */
  readonly predictor: number;
  /** For x and then for y: the shift of the centre, and the slopes along x and y. */
  readonly steps: readonly number[];
}

/** What encoder and decoder know about a region when its turn comes. */
export interface Turn {
  readonly region: number;
  readonly runs: Runs;
  readonly extent: Extent;
  readonly predictors: readonly Affine[];
}

/** Rest, the neighbours with the longest borders, and the largest region. */
const MOST_PREDICTORS = 5;
const MEDIUM_AREA = 512;
const LARGE_AREA = 4096;

/** What a step of each parameter is worth: larger regions take finer ones. A step of a slope moves the rim by two shifts. */
export function stepSizes({ area, bounds }: Extent, precision: number): number[] {
  const shift = precision / (area >= LARGE_AREA ? 4 : area >= MEDIUM_AREA ? 2 : 1);
  const sizes = [shift, (4 * shift) / bounds.width, (4 * shift) / bounds.height];
  return [...sizes, ...sizes];
}

export function motionOf(
  { extent, predictors }: Turn,
  { predictor, steps }: MotionCode,
  precision: number,
): Affine {
  const { x, y } = extent.centre;
  const b = stepSizes(extent, precision).map((size, i) => size * steps[i]);
  return plus(predictors[predictor], [
    b[0] - b[1] * x - b[2] * y,
    b[1],
    b[2],
    b[3] - b[4] * x - b[5] * y,
    b[4],
    b[5],
  ]);
}

/** Gives each region its turn, and collects the motions that `settle` answers with. */
export function inCodingOrder(partition: Partition, settle: (turn: Turn) => Affine): Affine[] {
  const borders = bordersOf(partition);
  const turns = runsOfRegions(partition).map((runs, region) => ({ region, runs, extent: extentOf(runs) }));
  turns.sort((a, b) => b.extent.area - a.extent.area);
  const motions = new Array<Affine>(partition.count);
  for (const turn of turns) {
    const neighbours = [...borders[turn.region]].sort((a, b) => b[1] - a[1]).map(([region]) => region);
    const known = [...new Set([...neighbours, turns[0].region])].filter((region) => region in motions);
    const predictors = [AT_REST, ...known.map((region) => motions[region])].slice(0, MOST_PREDICTORS);
    motions[turn.region] = settle({ ...turn, predictors });
  }
  return motions;
}

export interface MotionModels {
  /** For each predictor, whether it is passed over. */
  readonly predictor: BitModels;
  readonly deforms: BitModels;
  /** For shifts and for slopes. */
  readonly steps: BitModels;
}

export function createMotionModels(): MotionModels {
  return {
    predictor: createBitModels(MOST_PREDICTORS),
    deforms: createBitModels(2),
    steps: createNumberModels(2),
  };
}

export function isSlope(parameter: number): boolean {
  return parameter % 3 > 0;
}

export function deforms({ steps }: MotionCode): boolean {
  return steps.some((count, i) => isSlope(i) && count !== 0);
}

export const NO_MOTION: MotionCode = { predictor: 0, steps: AT_REST };

/** Writes, prices or reads, as `io` does. */
export function codeMotion(
  io: TwoWay,
  models: MotionModels,
  { predictors, extent }: Turn,
  code = NO_MOTION,
): MotionCode {
  let predictor = 0;
  while (
    predictor + 1 < predictors.length &&
    io.flag(models.predictor, predictor, code.predictor > predictor)
  )
    predictor++;
  const hasSlopes = io.flag(models.deforms, Number(extent.area >= MEDIUM_AREA), deforms(code));
  const steps = code.steps.map((count, i) =>
    hasSlopes || !isSlope(i) ? io.signed(models.steps, Number(isSlope(i)), count) : 0,
  );
  return { predictor, steps };
}
