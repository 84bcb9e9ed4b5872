/** The colour of a frame, written or read: all of it for an intra frame, and otherwise what the prediction leaves. */
import type { TwoWay } from '../../entropy/two-way.ts';
import { extentOf, maskOfRuns, runsOfRegions } from '../../motion/regions/geometry.ts';
import { gridOver, type Rect, type Size } from '../../picture/geometry.ts';
import type { Partition } from '../../picture/partition.ts';
import {
  copyPicture,
  createPicture,
  cropPicture,
  pastePicture,
  type Picture,
} from '../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../transform/dct.ts';
import {
  codeResidual,
  type CodedResidual,
  type ResidualModels,
  type ResidualTask,
} from '../texture/residual.ts';
import type { Frame, Models, StreamSettings } from './stream.ts';

/** Every later frame inherits from an intra frame, so its steps are finer. */
export function intraStep(q: number): number {
  return 1.5 * q;
}

export function codeIntraFrame(io: TwoWay, models: Models, size: Size, q: number, source?: Picture): Frame {
  const start = io.position;
  const coded = codeResidual(io, models.intra, {
    prediction: createPicture(size),
    step: intraStep(q),
    isIntra: true,
    source,
  });
  return { ...coded, colourBits: io.position - start };
}

export function codePredictedColour(
  io: TwoWay,
  models: Models,
  predicted: NonNullable<Frame['predicted']>,
  { q, transform }: StreamSettings,
  source?: Picture,
): Frame {
  const start = io.position;
  const task = { prediction: predicted.prediction, step: 2 * q, source };
  const coded =
    transform === 'blocks'
      ? codeResidual(io, models.residual, task)
      : codeRegionByRegion(io, models.residual, task, predicted.regions.partition);
  return { ...coded, colourBits: io.position - start, predicted };
}

/** A window that starts on this lattice has the picture's own blocks, in chroma too. */
const LATTICE = 2 * BLOCK_SIDE;

function windowAround(bounds: Rect): Rect {
  const [left, top] = [bounds.x % LATTICE, bounds.y % LATTICE];
  return { x: bounds.x - left, y: bounds.y - top, width: bounds.width + left, height: bounds.height + top };
}

/** Where regions share a block, its bits are the sum of theirs, and each of its levels is the first that is not zero. */
function codeRegionByRegion(
  io: TwoWay,
  models: ResidualModels,
  task: ResidualTask,
  partition: Partition,
): CodedResidual {
  const { columns, rows } = gridOver(partition, BLOCK_SIDE);
  const decoded = copyPicture(task.prediction);
  const levels = new Int16Array(columns * rows * BLOCK_AREA);
  const bitsPerBlock = new Uint16Array(columns * rows);
  for (const runs of runsOfRegions(partition)) {
    const rect = windowAround(extentOf(runs).bounds);
    const source = task.source && cropPicture(task.source, rect);
    const part = codeResidual(io, models, {
      ...task,
      prediction: cropPicture(decoded, rect),
      mask: maskOfRuns(runs, rect),
      source,
    });
    pastePicture(decoded, part.decoded, rect);
    const across = gridOver(rect, BLOCK_SIDE).columns;
    part.bitsPerBlock.forEach((bits, index) => {
      const block =
        (rect.y / BLOCK_SIDE + Math.floor(index / across)) * columns + rect.x / BLOCK_SIDE + (index % across);
      bitsPerBlock[block] += bits;
      for (let i = 0; i < BLOCK_AREA; i++)
        levels[block * BLOCK_AREA + i] ||= part.levels[index * BLOCK_AREA + i];
    });
  }
  return { decoded, levels, bitsPerBlock };
}
