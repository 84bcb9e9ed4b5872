/** Mesh motion as a codec uses it: for one object in one frame, coded in layers, with prediction and its way back (Hu, section 7.2). */
import type { Mask } from '../../picture/mask.ts';
import { weightedSum, type Raster } from '../../picture/raster.ts';
import { readQuadMotion, writeQuadMotion } from './quadrangles/coding.ts';
import { estimateQuadMotion } from './quadrangles/estimate.ts';
import { quadLayout, type QuadLayout } from './quadrangles/mesh.ts';
import { quadWarps } from './quadrangles/overlap.ts';
import type { MotionFrames, Side } from './sides.ts';
import { invertWarp, warpBack, warpSharply, type InverseWarp, type Warp } from './warp.ts';

export type MeshKind = 'quadrangles';

/** What the frames of a group share. */
export interface MeshModel {
  readonly kind: MeshKind;
}

export interface Motion {
  readonly mask: Mask;
  readonly sides: readonly Side[];
  /** One for each side. */
  readonly warps: readonly Warp[];
  /** Filled in when first needed. */
  readonly inverses: (InverseWarp | undefined)[];
}

const PRECISION = 0.25;
const [RANGE_PER_FRAME, LONGEST_RANGE] = [8, 32];

function layoutOver(mask: Mask): QuadLayout {
  return quadLayout(mask, 64, 8, PRECISION);
}

export function designModel(_kind: MeshKind, _luma: Raster, _mask: Mask): Uint8Array {
  return new Uint8Array();
}

export function readModel(kind: MeshKind, _bytes: Uint8Array, _mask: Mask): MeshModel {
  return { kind };
}

/** The coded layers, coarse first. `lambda` is the SAD that a bit is worth, and `distance` counts the frames to each reference. */
export function estimateMotion(
  _model: MeshModel,
  frames: MotionFrames,
  { lambda, distance }: { readonly lambda: number; readonly distance: number },
): Uint8Array[] {
  const settings = {
    lambda,
    precision: PRECISION,
    range: Math.min(LONGEST_RANGE, RANGE_PER_FRAME * distance),
    overlap: true,
  };
  const layout = layoutOver(frames.mask);
  return writeQuadMotion(
    layout,
    estimateQuadMotion(layout, frames, settings).motion,
    frames.right !== undefined,
  );
}

/** Takes any number of the first layers. None means no motion, from both sides. */
export function readMotion(
  _model: MeshModel,
  mask: Mask,
  hasRight: boolean,
  layers: readonly Uint8Array[],
): Motion {
  const layout = layoutOver(mask);
  const motion = readQuadMotion(layout, layers, hasRight);
  return { mask, sides: motion.sides, warps: quadWarps(layout, motion), inverses: [] };
}

/** The rasters have the mask's size divided by 2^`shift`, rounded up, for a shift up to 3. */
export function predict(
  { sides, warps }: Motion,
  left: Raster,
  right: Raster | undefined,
  shift: number,
): Raster {
  const parts = sides.map((side, index) =>
    warpSharply(side === 'right' && right ? right : left, warps[index], shift),
  );
  return parts.length === 1 ? parts[0] : weightedSum(parts, [0.5, 0.5]);
}

/** The high-pass frame on one reference, times that side's share of the prediction. Nothing if the side is unused. */
export function carryBack(
  { mask, sides, warps, inverses }: Motion,
  side: Side,
  high: Raster,
  shift: number,
): Raster | undefined {
  const index = sides.indexOf(side);
  if (index < 0) return undefined;
  return warpBack(high, (inverses[index] ??= invertWarp(warps[index].flow, mask)), shift, 1 / sides.length);
}
