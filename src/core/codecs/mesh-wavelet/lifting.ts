/**
 * Motion-compensated temporal filtering of one object by the 5/3 lifting steps (Hu, eq. 7.4 to 7.7). Each step adds
 * what it computes from other frames, so it can be undone whatever the motion is. Both directions yield after each frame.
 */
import { carryBack, predict, type Motion } from '../../motion/mesh/object-motion.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Raster } from '../../picture/raster.ts';
import type { Planes } from '../wavelet/texture/object-planes.ts';
import { padObject } from './padding.ts';
import { referencesOf, temporalBands, UPDATE_SHARE, type TemporalBand } from './temporal-bands.ts';

export interface ObjectFrame {
  /** They change in place, between the picture and its temporal subband. */
  readonly planes: Planes;
  /** One for each plane. */
  readonly masks: readonly Mask[];
  /** None for a frame that is not predicted. */
  motion?: Motion;
}

export interface Lifting {
  /** The frames of the group as it was coded. A cut in frame rate leaves only every `step`th of them. */
  readonly length: number;
  readonly step: number;
  readonly halvings: number;
  readonly hasUpdate: boolean;
}

/** Is given the luma of a frame's references, padded. */
export type FindMotion = (frame: number, left: Raster, right?: Raster) => Motion | undefined;

/** Is shown the luma of each prediction. */
export type PredictionListener = (frame: number, prediction: Raster) => void;

const SIDES = ['left', 'right'] as const;

function addWithin({ data }: Raster, { data: inside }: Mask, weight: number, { data: addend }: Raster): void {
  for (let i = 0; i < data.length; i++) if (inside[i]) data[i] += weight * addend[i];
}

function clearOutside({ planes, masks }: ObjectFrame): void {
  planes.forEach(({ data }, plane) => {
    const inside = masks[plane].data;
    for (let i = inside.indexOf(0); i >= 0 && i < data.length; i++) if (!inside[i]) data[i] = 0;
  });
}

/** The references of a band's frames, each padded once. */
function referencesFor(frames: readonly ObjectFrame[], length: number): (frame: number) => Planes[] {
  const padded = new Map<number, Planes>();
  return (frame) =>
    referencesOf(frame, length).map((index) => {
      const { planes, masks } = frames[index];
      const reference = padded.get(index) ?? planes.map((plane, i) => padObject(plane, masks[i]));
      padded.clear();
      padded.set(index, reference);
      return reference;
    });
}

/** Gives the luma of the prediction. */
function predictStep(
  { planes, masks, motion }: ObjectFrame,
  references: Planes[],
  sign: number,
  halvings: number,
): Raster | undefined {
  if (!motion) return undefined;
  return planes.map((plane, i) => {
    const prediction = predict(motion, references[0][i], references.at(1)?.[i], halvings + Math.min(i, 1));
    addWithin(plane, masks[i], sign, prediction);
    return prediction;
  })[0];
}

function* updateStep(
  frames: readonly ObjectFrame[],
  band: TemporalBand,
  sign: number,
  lifting: Lifting,
): Generator<void> {
  for (const frame of band.frames) {
    const { planes, motion } = frames[frame];
    clearOutside(frames[frame]);
    if (!motion || !lifting.hasUpdate) continue;
    planes.forEach((high, i) => {
      if (high.data.every((value) => value === 0)) return;
      referencesOf(frame, lifting.length).forEach((index, side) => {
        const carried = carryBack(motion, SIDES[side], high, lifting.halvings + Math.min(i, 1));
        if (carried) addWithin(frames[index].planes[i], frames[index].masks[i], sign * UPDATE_SHARE, carried);
      });
    });
    yield;
  }
}

export function* liftInTime(
  frames: readonly ObjectFrame[],
  lifting: Lifting,
  findMotion: FindMotion,
): Generator<void> {
  for (const band of temporalBands(lifting.length).slice(1).reverse()) {
    const referencesTo = referencesFor(frames, lifting.length);
    for (const frame of band.frames) {
      const references = referencesTo(frame);
      frames[frame].motion = findMotion(frame, references[0][0], references.at(1)?.[0]);
      predictStep(frames[frame], references, -1, 0);
      yield;
    }
    yield* updateStep(frames, band, +1, lifting);
  }
}

export function* unliftInTime(
  frames: readonly ObjectFrame[],
  lifting: Lifting,
  listen?: PredictionListener,
): Generator<void> {
  for (const band of temporalBands(lifting.length, lifting.step).slice(1)) {
    yield* updateStep(frames, band, -1, lifting);
    const referencesTo = referencesFor(frames, lifting.length);
    for (const frame of band.frames) {
      const prediction = predictStep(frames[frame], referencesTo(frame), +1, lifting.halvings);
      if (prediction) listen?.(frame, prediction);
      yield;
    }
  }
}
