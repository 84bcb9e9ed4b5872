/** Reads a plane along an affine motion, with the C¹ bicubic interpolation of Keys (Konrad, equation 3). */
import { heap, kernels } from '../../kernels/kernels.ts';
import { padPlane, type Plane } from '../../picture/picture.ts';
import type { Affine } from './affine.ts';
import type { Runs } from './geometry.ts';

/** Samples come in these parts of a level. */
export const SAMPLE_SCALE = 16;

const PHASES = 64;
const TAP_SCALE = 256;
const MAP_SCALE = 65536;

/** The second tap takes up the rounding, so that the taps of a phase add up to `sum` exactly. */
function tabulate(tapsAt: (t: number) => number[], sum: number): Int16Array {
  const table = new Int16Array(4 * PHASES);
  for (let phase = 0; phase < PHASES; phase++) {
    const [a, c, d] = tapsAt(phase / PHASES).map((tap) => Math.round((TAP_SCALE * tap) / 2));
    table.set([a, TAP_SCALE * sum - a - c - d, c, d], 4 * phase);
  }
  return table;
}

const VALUE_TAPS = tabulate((t) => [((2 - t) * t - 1) * t, ((4 - 3 * t) * t + 1) * t, (t - 1) * t * t], 1);
const SLOPE_TAPS = tabulate((t) => [(4 - 3 * t) * t - 1, (8 - 9 * t) * t + 1, (3 * t - 2) * t], 0);

/** It lives in the kernels' heap, so make and use it inside `heap.scope`. What it returns holds until the next call. */
export class AffineSampler {
  private readonly padded: number;
  private readonly valueTaps = heap.store(VALUE_TAPS);
  private readonly slopeTaps = heap.store(SLOPE_TAPS);
  /** The map, and then the runs. */
  private readonly job: number;
  private readonly outputs: readonly number[];
  private words = new Int32Array();
  private samples: Int16Array[] = [];

  constructor(private readonly plane: Plane) {
    this.padded = heap.store(padPlane(plane, 2).data);
    this.job = heap.allocate(4 * (6 + 3 * plane.data.length));
    this.outputs = [0, 1, 2].map(() => heap.allocate(2 * plane.data.length));
  }

  /** One for each pixel of the runs, in their order. */
  values(runs: Runs, motion: Affine): Int16Array {
    this.prepare(runs, motion);
    return this.filter(runs, this.valueTaps, this.valueTaps, 0);
  }

  /** The values, and the interpolant's derivatives along x and y. */
  valuesAndSlopes(runs: Runs, motion: Affine): [Int16Array, Int16Array, Int16Array] {
    return [
      this.values(runs, motion),
      this.filter(runs, this.slopeTaps, this.valueTaps, 1),
      this.filter(runs, this.valueTaps, this.slopeTaps, 2),
    ];
  }

  private prepare(runs: Runs, motion: Affine): void {
    // A view is empty at first, and again after the heap has grown.
    if (this.words.length === 0) {
      const pixels = this.plane.data.length;
      this.words = heap.int32(this.job, 6 + 3 * pixels) as Int32Array<ArrayBuffer>;
      this.samples = this.outputs.map((address) => heap.int16(address, pixels));
    }
    const { words } = this;
    for (let i = 0; i < 6; i++) words[i] = Math.round(MAP_SCALE * motion[i]);
    words[1] += MAP_SCALE;
    words[5] += MAP_SCALE;
    words.set(runs, 6);
  }

  private filter(runs: Runs, across: number, down: number, output: number): Int16Array {
    const { padded, plane, job, outputs } = this;
    kernels.sampleAffine(
      padded,
      plane.width,
      plane.height,
      across,
      down,
      job,
      job + 24,
      runs.length / 3,
      outputs[output],
    );
    return this.samples[output];
  }
}
