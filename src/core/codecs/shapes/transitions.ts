/** A map as its horizontal transitions: the pixels whose label is not that of the pixel before (Konrad, section 3.3.1). */
import { createBitModels, type BitModels } from '../../entropy/binary.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { labelCoder, type ShapeFrame } from './scheme.ts';

/** The four kinds of transition, by where the new label comes from. */
export const TRANSITIONS = [
  'no transition',
  'to the label above',
  'to the next label above',
  'to another label',
];

/** How far to the right the next label is sought in the row above. */
const LOOK_AHEAD = 32;

export function createTransitionModels(): BitModels {
  return createBitModels(2);
}

/** That of the pixel to the left or, at the start of a row, above. */
export function labelBefore({ width, data }: ObjectMap, pixel: number, x: number): number {
  return x > 0 ? data[pixel - 1] : pixel > 0 ? data[pixel - width] : 0;
}

/** Codes the label at a transition into `decoded`, and gives the transition's kind. */
export function transitionCoder(
  frame: ShapeFrame<unknown>,
  models: BitModels,
  decoded: ObjectMap,
): (pixel: number) => number {
  const { width, data } = decoded;
  const codeLabel = labelCoder(frame);
  return (pixel) => {
    const x = pixel % width;
    const before = labelBefore(decoded, pixel, x);
    const wanted = frame.source?.data[pixel];
    const reach = pixel < width ? 0 : Math.min(LOOK_AHEAD, width - x);
    const rowAbove = data.subarray(pixel - width, pixel - width + reach);
    const above = rowAbove.at(0);
    const candidates = [above, rowAbove.find((label) => label !== above && label !== before)];
    const found = candidates.findIndex(
      (label, index) =>
        label !== undefined && label !== before && frame.io.flag(models, index, label === wanted),
    );
    data[pixel] = candidates[found] ?? codeLabel(before, wanted);
    return found < 0 ? TRANSITIONS.length - 1 : 1 + found;
  };
}
