/**
 * A filter in the loop. Ringing and the edges of a repainted patch are weak in the DCT of a block that lies
 * elsewhere, while true detail stays strong. So the picture is transformed on eight shifted grids, weak
 * coefficients are dropped, and the results are averaged. The stream says how far to move towards that average.
 */
import { heap, kernels } from '../../../kernels/kernels.ts';
import type { Mask } from '../../../picture/mask.ts';
import {
  copyPlane,
  MID_GREY,
  padPlane,
  pictureOf,
  PLANE_NAMES,
  type Picture,
  type Plane,
} from '../../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { Pricer, type Channel, type Odds } from './odds.ts';
import { planeQuantiser, type Quantiser } from './quantiser.ts';

export interface Filtered {
  readonly picture: Picture;
  /** For each plane, from 0 to FULL_STRENGTH. */
  readonly strengths: readonly number[];
  /** The luma's coefficients below this are dropped. */
  readonly threshold: number;
}

export interface FilterJob {
  readonly picture: Picture;
  /** For each plane, the samples that may change. */
  readonly masks: readonly Mask[];
  readonly quantiser: Quantiser;
  readonly isFirstFrame: boolean;
}

export const FULL_STRENGTH = 4;
/** In steps. Later frames are mostly made of samples that have been filtered before. */
const THRESHOLDS = { first: 0.4, later: 0.33 };
/** One grid starts in each row and in each column of a block. */
const GRID_COLUMNS = [0, 3, 6, 1, 4, 7, 2, 5];
/** The kernel scales samples up by this, since the DCT rounds its results. */
const GAIN = 8;

/** An encoder passes the `source`, and chooses the strengths by it. */
export function codeLoopFilter(channel: Channel, odds: Odds, job: FilterJob, source?: Picture): Filtered {
  const threshold = job.isFirstFrame ? THRESHOLDS.first : THRESHOLDS.later;
  const strengths = [0, 0, 0];
  const [y, u, v] = PLANE_NAMES.map((name, index) => {
    const plane = job.picture[name];
    if (!job.masks[index].data.includes(1)) return plane;
    const { step, lambda } = planeQuantiser(job.quantiser, index);
    const changes = denoise(plane, job.masks[index], threshold * step);
    const firstClue = FULL_STRENGTH * (Math.sign(index) + (job.isFirstFrame ? 2 : 0));
    const codeStrength = (to: Channel, value: number): number => {
      let strength = 0;
      while (strength < FULL_STRENGTH && to.bit(odds.filterExceeds, value > strength, firstClue + strength))
        strength++;
      return strength;
    };
    const costs = (source ? errorsByStrength(plane, source[name], changes) : []).map((error, strength) => {
      const pricer = new Pricer();
      codeStrength(pricer, strength);
      return error + lambda * pricer.position;
    });
    strengths[index] = codeStrength(channel, costs.indexOf(Math.min(...costs)));
    return applyChanges(plane, changes, strengths[index] / FULL_STRENGTH);
  });
  return { picture: pictureOf(y, u, v), strengths, threshold: threshold * job.quantiser.step };
}

function applyChanges(plane: Plane, changes: Float32Array, part: number): Plane {
  const filtered = copyPlane(plane);
  const samples = new Uint8ClampedArray(filtered.data.buffer);
  for (let i = 0; i < samples.length; i++) samples[i] += part * changes[i];
  return filtered;
}

/** For each strength, how the squared error would change. */
function errorsByStrength({ data }: Plane, { data: source }: Plane, changes: Float32Array): number[] {
  let products = 0;
  let squares = 0;
  for (let i = 0; i < data.length; i++) {
    products += changes[i] * (source[i] - data[i]);
    squares += changes[i] * changes[i];
  }
  const parts = Array.from({ length: FULL_STRENGTH + 1 }, (_, strength) => strength / FULL_STRENGTH);
  return parts.map((part) => part * (part * squares - 2 * products));
}

/** What the filter at full strength adds to each sample within `mask`. */
function denoise(plane: Plane, mask: Mask, threshold: number): Float32Array {
  const { width, height } = plane;
  const changes = new Float32Array(width * height);
  const { width: stride, data: padded } = padPlane(plane, BLOCK_SIDE);
  const isNeeded = touchedBlocks(mask);

  const limit = Math.ceil(GAIN * threshold);
  const [sums, weights] = heap.scope(() => {
    const samples = heap.store(padded);
    const block = heap.allocate(2 * BLOCK_AREA);
    const totals = [0, 1].map(() => heap.allocate(4 * padded.length));
    for (const address of totals) heap.float32(address, padded.length).fill(0);
    GRID_COLUMNS.forEach((firstColumn, firstRow) => {
      for (let top = firstRow; top < height + BLOCK_SIDE; top += BLOCK_SIDE) {
        for (let left = firstColumn; left < width + BLOCK_SIDE; left += BLOCK_SIDE) {
          const at = top * stride + left;
          if (isNeeded(left - BLOCK_SIDE, top - BLOCK_SIDE))
            kernels.addDenoisedBlock(
              samples + at,
              stride,
              limit,
              block,
              totals[0] + 4 * at,
              totals[1] + 4 * at,
            );
        }
      }
    });
    return totals.map((address) => heap.float32(address, padded.length).slice());
  });
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0, at = (y + BLOCK_SIDE) * stride + BLOCK_SIDE; x < width; x++, i++, at++) {
      if (mask.data[i]) changes[i] = sums[at] / (GAIN * weights[at]) + MID_GREY - padded[at];
    }
  }
  return changes;
}

/** Tells whether the block with this top left corner may hold a sample of the mask. */
function touchedBlocks({ width, height, data }: Mask): (left: number, top: number) => boolean {
  const columns = (width >> 3) + 3;
  const touched = new Uint8Array(columns * ((height >> 3) + 3));
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++) touched[((y >> 3) + 1) * columns + (x >> 3) + 1] |= data[i++];
  return (left, top) => {
    const at = ((top >> 3) + 1) * columns + (left >> 3) + 1;
    return (touched[at] | touched[at + 1] | touched[at + columns] | touched[at + columns + 1]) !== 0;
  };
}
