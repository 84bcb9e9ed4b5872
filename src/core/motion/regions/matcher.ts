/** How well an affine motion predicts some pixels, and how to make it better (Konrad, equation 3). */
import type { Plane } from '../../picture/picture.ts';
import { plus, type Affine } from './affine.ts';
import { gaussNewtonStep, SUM, type Linearisation } from './gauss-newton.ts';
import type { Runs } from './geometry.ts';
import { AffineSampler, SAMPLE_SCALE } from './sampler.ts';

export interface LumaPair {
  readonly current: Plane;
  readonly reference: Plane;
}

export interface Fit {
  readonly motion: Affine;
  readonly sums: Linearisation;
}

const SQUARED_SCALE = SAMPLE_SCALE * SAMPLE_SCALE;
const MOST_STEPS = 8;
/** Descent ends when a step promises less than this share of the error. */
const LEAST_GAIN = 0.002;

/** Adds the sums of w, wx and wx² along the row `y`. */
function addRow(sums: Linearisation, at: number, y: number, w: number, wx: number, wxx: number): void {
  sums[at] += w;
  sums[at + 1] += wx;
  sums[at + 2] += w * y;
  sums[at + 3] += wxx;
  sums[at + 4] += wx * y;
  sums[at + 5] += w * y * y;
}

/** It lives in the kernels' heap, so make and use it inside `heap.scope`. */
export class RegionMatcher {
  private readonly current: Plane;
  private readonly sampler: AffineSampler;

  constructor({ current, reference }: LumaPair) {
    this.current = current;
    this.sampler = new AffineSampler(reference);
  }

  /** The sum of the squared errors. `perPixel` receives each of them. */
  error(runs: Runs, motion: Affine, perPixel?: Float32Array): number {
    const { width, data } = this.current;
    const values = this.sampler.values(runs, motion);
    let sum = 0;
    for (let run = 0, n = 0; run < runs.length; run += 3) {
      for (let at = runs[run + 1] * width + runs[run], end = at + runs[run + 2]; at < end; at++, n++) {
        const r = SAMPLE_SCALE * data[at] - values[n];
        sum += r * r;
        if (perPixel) perPixel[n] = (r * r) / SQUARED_SCALE;
      }
    }
    return sum / SQUARED_SCALE;
  }

  linearise(runs: Runs, motion: Affine): Linearisation {
    const { width, data } = this.current;
    const [values, slopesX, slopesY] = this.sampler.valuesAndSlopes(runs, motion);
    const sums = new Float64Array(SUM.length);
    for (let run = 0, n = 0; run < runs.length; run += 3) {
      const [start, y, length] = [runs[run], runs[run + 1], runs[run + 2]];
      // prettier-ignore
      let xx0 = 0, xx1 = 0, xx2 = 0, xy0 = 0, xy1 = 0, xy2 = 0, yy0 = 0, yy1 = 0, yy2 = 0, xr0 = 0, xr1 = 0, yr0 = 0, yr1 = 0, rr = 0;
      for (let x = start; x < start + length; x++, n++) {
        const r = data[y * width + x] - values[n] / SAMPLE_SCALE;
        const gx = slopesX[n] / SAMPLE_SCALE;
        const gy = slopesY[n] / SAMPLE_SCALE;
        const gxx = gx * x;
        const gyx = gy * x;
        xx0 += gx * gx;
        xx1 += gx * gxx;
        xx2 += gxx * gxx;
        xy0 += gx * gy;
        xy1 += gx * gyx;
        xy2 += gxx * gyx;
        yy0 += gy * gy;
        yy1 += gy * gyx;
        yy2 += gyx * gyx;
        xr0 += gx * r;
        xr1 += gxx * r;
        yr0 += gy * r;
        yr1 += gyx * r;
        rr += r * r;
      }
      const middle = start + (length - 1) / 2;
      addRow(sums, SUM.gxgx, y, xx0, xx1, xx2);
      addRow(sums, SUM.gxgy, y, xy0, xy1, xy2);
      addRow(sums, SUM.gygy, y, yy0, yy1, yy2);
      addRow(
        sums,
        SUM.one,
        y,
        length,
        length * middle,
        length * (middle * middle + (length * length - 1) / 12),
      );
      sums[SUM.gxr] += xr0;
      sums[SUM.gxr + 1] += xr1;
      sums[SUM.gxr + 2] += xr0 * y;
      sums[SUM.gyr] += yr0;
      sums[SUM.gyr + 1] += yr1;
      sums[SUM.gyr + 2] += yr0 * y;
      sums[SUM.rr] += rr;
    }
    return sums;
  }

  /** Gauss-Newton descent, for as long as a step promises `leastGain`. The error never rises. */
  descend(runs: Runs, motion: Affine, leastGain: number, sums = this.linearise(runs, motion)): Fit {
    let fit = { motion, sums };
    for (let count = 0; count < MOST_STEPS; count++) {
      const error = fit.sums[SUM.rr];
      const { change, gain } = gaussNewtonStep(fit.sums);
      if (gain <= Math.max(leastGain, LEAST_GAIN * error)) break;
      const moved = [1, 0.4]
        .map((share) => plus(fit.motion, change, share))
        .find((to) => this.error(runs, to) < error);
      if (!moved) break;
      fit = { motion: moved, sums: this.linearise(runs, moved) };
    }
    return fit;
  }
}
