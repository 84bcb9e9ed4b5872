/** The motion of a quadrangle mesh as one layer for each level, coarse first (Hu, section 7.2.3). */
import type { Point } from '../../../picture/geometry.ts';
import { codeSides } from '../sides.ts';
import {
  AT_REST,
  codeVector,
  createResidualModels,
  decisionModel,
  layerReader,
  writeLayer,
  type Decide,
} from '../vector-coding.ts';
import { isFree, leavesOf, parentOf, stillMotion, type QuadLayout, type QuadMotion } from './mesh.ts';
import { hasStrongMotion } from './overlap.ts';

export function opposite({ x, y }: Point): Point {
  return { x: 0 - x, y: 0 - y };
}

/** The coarser levels have predicted the node already, so its offset is expected to be zero, or to mirror the other side's. */
export function predictedOffset(
  { fields, mirrored }: QuadMotion,
  side: number,
  level: number,
  node: number,
): Point {
  return side === 1 && mirrored[level] ? opposite(fields[0].offsets[level][node]) : AT_REST;
}

/** Gives whether any parent is split. */
function codeSplits(decide: Decide, layout: QuadLayout, { splits }: QuadMotion, level: number): boolean {
  const flags = splits[level];
  if (!decide(flags.some(Boolean))) return false;
  if (level === 0) {
    flags[0] = 1;
    return true;
  }
  const {
    grid: { columns },
    occupied,
  } = layout.levels[level - 1];
  const models = [0.2, 0.5, 0.7].map(decisionModel);
  for (let cell = 0; cell < flags.length; cell++) {
    if (!occupied[cell] || !splits[level - 1][parentOf(layout, level - 1, cell)]) continue;
    const neighbours =
      (cell % columns > 0 ? flags[cell - 1] : 0) + (cell >= columns ? flags[cell - columns] : 0);
    flags[cell] = Number(decide(flags[cell] > 0, models[neighbours]));
  }
  return true;
}

function codeOffsets(decide: Decide, layout: QuadLayout, motion: QuadMotion, level: number): void {
  const { fields, mirrored } = motion;
  if (fields.length > 1) mirrored[level] = decide(mirrored[level]);
  const perRow = layout.levels[level].grid.columns + 1;
  const models = fields.map(createResidualModels);
  // A row and a node of zeros in front spare the tests for the edges.
  const sizes = new Int32Array(perRow + fields[0].offsets[level].length);
  for (let node = 0; node + perRow < sizes.length; node++) {
    if (!isFree(layout, motion, level, node)) continue;
    fields.forEach(({ offsets }, side) => {
      const predicted = predictedOffset(motion, side, level, node);
      const nearby =
        ((sizes[node] + sizes[node + perRow - 1]) >> (fields.length - 1)) + 2 * sizes[node + perRow];
      const offset = codeVector(decide, models[side], offsets[level][node], predicted, nearby);
      offsets[level][node] = offset;
      sizes[node + perRow] += Math.abs(offset.x - predicted.x) + Math.abs(offset.y - predicted.y);
    });
  }
}

function codeOverlaps(decide: Decide, layout: QuadLayout, motion: QuadMotion): void {
  const model = decisionModel(0.4);
  for (const field of motion.fields) {
    if (!decide(field.overlapped.length > 0, decisionModel(0.3))) continue;
    const chosen = new Set(field.overlapped.map(({ x, y }) => `${x},${y}`));
    field.overlapped = leavesOf(layout, motion).filter(
      (leaf) => hasStrongMotion(layout, field, leaf) && decide(chosen.has(`${leaf.x},${leaf.y}`), model),
    );
  }
}

function codeLevel(decide: Decide, layout: QuadLayout, motion: QuadMotion, level: number): void {
  if (level === 0) {
    const models = createResidualModels();
    motion.fields.forEach((field, side) => {
      field.global = codeVector(
        decide,
        models,
        field.global,
        side === 0 ? AT_REST : opposite(motion.fields[0].global),
        2,
      );
    });
  }
  if (codeSplits(decide, layout, motion, level)) codeOffsets(decide, layout, motion, level);
  if (level === layout.levels.length - 1) codeOverlaps(decide, layout, motion);
}

export function writeQuadMotion(layout: QuadLayout, motion: QuadMotion, hasRight: boolean): Uint8Array[] {
  return layout.levels.map((_, level) =>
    writeLayer((decide) => {
      if (level === 0) codeSides(decide, hasRight, motion.sides);
      codeLevel(decide, layout, motion, level);
    }),
  );
}

/** Any number of the first layers gives the motion of a coarser mesh. */
export function readQuadMotion(
  layout: QuadLayout,
  layers: readonly Uint8Array[],
  hasRight: boolean,
): QuadMotion {
  const readers = layout.levels.map((_, level) => layerReader(layers.at(level) ?? new Uint8Array()));
  const motion = stillMotion(layout, codeSides(readers[0], hasRight, []));
  readers.forEach((decide, level) => codeLevel(decide, layout, motion, level));
  return motion;
}
