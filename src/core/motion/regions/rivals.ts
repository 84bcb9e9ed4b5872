/** What the report holds its regions against (Konrad, section 4.1), each with the bits of its field when really coded. */
import { resolveParams } from '../../method/method.ts';
import type { FramePair } from '../../method/motion.ts';
import type { Progressive } from '../../method/progress.ts';
import { warpPicture, type Flow } from '../../picture/flow.ts';
import { clamp } from '../../picture/geometry.ts';
import type { Picture } from '../../picture/picture.ts';
import { rasterOf, warpRaster } from '../../picture/raster.ts';
import { codedFieldBits } from '../block/field-coding.ts';
import { createField, expandField, QUARTERS_PER_PIXEL } from '../block/field.ts';
import { MAX_RANGE } from '../block/params.ts';
import { variationalEstimator } from '../variational/estimator.ts';
import { variationalMethod } from '../variational/method.ts';
import type { VariationalSettings } from '../variational/params.ts';
import { searchBlocks } from './fit.ts';

export interface Contender {
  readonly flow: Flow;
  readonly prediction: Picture;
  readonly bits: number;
}

/** Full search to half a pixel, with the bilinear interpolation of the standards. */
export function blockRival({ current, reference }: FramePair, block: number, range: number): Contender {
  const field = searchBlocks({ current: current.y, reference: reference.y }, block, range, 0.5);
  const flow = expandField(field);
  return {
    flow,
    prediction: warpPicture(reference, flow),
    bits: codedFieldBits(field, QUARTERS_PER_PIXEL / 2),
  };
}

/** Brightness alone must match, since that is what a prediction is judged by. */
const DENSE = resolveParams(variationalMethod, undefined, {
  gamma: 0,
  median: false,
  alpha: 1,
  blur: 0,
  ratio: 0.5,
  warps: 2,
  iterations: 5,
}) as unknown as VariationalSettings;

/** A smooth dense field, sent to a quarter pixel as if each pixel were a block. Its luma is interpolated bicubically. */
export function* pixelRival(pair: FramePair): Progressive<Contender> {
  const exact = (yield* variationalEstimator.estimate(pair, DENSE)).flow;
  const field = createField(exact, 1);
  for (const axis of ['dx', 'dy'] as const) {
    field[axis].set(
      exact[axis].map((value) => Math.round(QUARTERS_PER_PIXEL * clamp(value, -MAX_RANGE, MAX_RANGE))),
    );
  }
  const flow = expandField(field);
  const luma = new Uint8ClampedArray(warpRaster(rasterOf(pair.reference.y), flow).data);
  const prediction = {
    ...warpPicture(pair.reference, flow),
    y: { ...pair.reference.y, data: new Uint8Array(luma) },
  };
  return { flow, prediction, bits: codedFieldBits(field, 1) };
}
