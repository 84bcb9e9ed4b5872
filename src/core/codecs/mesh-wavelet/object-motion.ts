/** The encoder's motion for one object in one frame: its layers, and what each of them is worth. */
import {
  estimateMotion,
  predict,
  readMotion,
  type MeshModel,
  type Motion,
} from '../../motion/mesh/object-motion.ts';
import type { MotionFrames } from '../../motion/mesh/sides.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Raster } from '../../picture/raster.ts';
import { FINEST_SCALE } from '../wavelet/texture/embedded.ts';
import { gradeMotion } from './grading.ts';
import type { FrameMotion } from './group.ts';

interface Unevenness {
  /** Sums of squares: of the values, of their distances from their mean, and of their steps to the right and down. */
  readonly energy: number;
  readonly spread: number;
  readonly roughness: number;
}

function unevenness({ data, width }: Raster, { data: inside }: Mask, minus?: Raster): Unevenness {
  const values = minus ? data.map((value, i) => value - minus.data[i]) : data;
  let [count, sum, energy, roughness] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!inside[i]) continue;
    count++;
    sum += values[i];
    energy += values[i] * values[i];
    if (i >= width && inside[i - 1] && inside[i - width]) {
      const slant = 2 * values[i] - values[i - 1] - values[i - width];
      roughness += slant * slant;
    }
  }
  return { energy, spread: energy - (sum * sum) / Math.max(1, count), roughness };
}

/** A prediction is given up if its error is rougher than the frame itself, and has this share of the frame's variance. */
const USELESS_SHARE = 0.15;
const NOT_PREDICTED: FrameMotion = { isPredicted: false, layers: [] };

/** `gain` is that of the frame's temporal subband. */
export function findObjectMotion(
  model: MeshModel,
  frames: MotionFrames,
  distance: number,
  gain: number,
  weight: number,
): { coded: FrameMotion; motion?: Motion } {
  const { current, mask, left, right } = frames;
  if (!mask.data.includes(1)) return { coded: NOT_PREDICTED };
  const layers = estimateMotion(model, frames, { lambda: weight / gain, distance });

  const tryLayers = (count: number): { motion: Motion; error: Unevenness } => {
    const motion = readMotion(model, mask, right !== undefined, layers.slice(0, count));
    return { motion, error: unevenness(current, mask, predict(motion, left, right, 0)) };
  };
  let best = tryLayers(0);
  const still = best.error.energy;
  const gains = layers.map(({ length }, i) => {
    if (length > 0) best = tryLayers(i + 1);
    return (still - best.error.energy) * gain * gain * FINEST_SCALE * FINEST_SCALE;
  });

  const alone = unevenness(current, mask);
  if (best.error.roughness > alone.roughness && best.error.energy > USELESS_SHARE * alone.spread)
    return { coded: NOT_PREDICTED };
  return { coded: { isPredicted: true, layers: gradeMotion(layers, gains) }, motion: best.motion };
}
