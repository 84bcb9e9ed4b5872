/** The displaced frame difference, DFD = current(p) − reference(p + v), over the area that a pixel learns from. */
import { clamp } from '../../picture/geometry.ts';
import type { Plane } from '../../picture/picture.ts';
import { CENTRAL_DIFFERENCE, filterRaster, gradientOf, KEEP } from '../../picture/raster-filters.ts';
import { rasterOf } from '../../picture/raster.ts';

type Offsets = readonly (readonly [number, number])[];

const SQUARE: Offsets = Array.from({ length: 25 }, (_, i) => [(i % 5) - 2, Math.floor(i / 5) - 2]);

const AREAS: Readonly<Record<string, Offsets>> = {
  pixel: [[-1, 0]],
  causal: SQUARE.slice(0, 12),
  square: SQUARE,
};

const BACKWARD_DIFFERENCE = [-1, 1, 0];

/** For each pixel of the reference: f, fx, fy, fxx, fxy and fyy. */
const CHANNELS = 6;

/** The means over an area that the update rules draw on. `measure` sets them; ∇ is of the reference, at the match. */
export class AreaMeans {
  /** DFD². */
  squaredError = 0;
  /** DFD·∇f: half the downhill slope of DFD². */
  slopeX = 0;
  slopeY = 0;
  /** |∇f|². */
  squaredGradient = 0;
  /** ∇f·∇fᵀ − DFD·∇²f: half the Hessian of DFD². */
  readonly hessian = { xx: 0, xy: 0, yy: 0 };
  /** ∇f·∇fᵀ of the current picture: what that Hessian becomes at the true vector. */
  readonly hessianAtGoal = { xx: 0, xy: 0, yy: 0 };

  private readonly offsets: Int32Array;
  private readonly channels: Float32Array;
  private readonly ownX: Float32Array;
  private readonly ownY: Float32Array;

  constructor(
    private readonly current: Plane,
    reference: Plane,
    area: string,
    private readonly needsCurvature: boolean,
  ) {
    this.offsets = Int32Array.from(AREAS[area].flat());
    const f = rasterOf(reference);
    const first = gradientOf(f, CENTRAL_DIFFERENCE);
    const ofX = gradientOf(first.x, CENTRAL_DIFFERENCE);
    // A spare row and column let the edge be interpolated like the rest.
    this.channels = new Float32Array(CHANNELS * (f.data.length + f.width + 1));
    [f, first.x, first.y, ofX.x, ofX.y, filterRaster(first.y, KEEP, CENTRAL_DIFFERENCE)].forEach(
      ({ data }, channel) => {
        for (let i = 0; i < data.length; i++) this.channels[CHANNELS * i + channel] = data[i];
      },
    );
    // Backward differences, since a decoder does not yet have the pixels that follow.
    const own = gradientOf(rasterOf(current), BACKWARD_DIFFERENCE);
    [this.ownX, this.ownY] = [own.x.data, own.y.data];
  }

  /** Pixels of the area that lie outside the picture are left out. */
  measure(pixelX: number, pixelY: number, dx: number, dy: number): void {
    const { offsets, channels, ownX, ownY, hessian, hessianAtGoal, needsCurvature } = this;
    const { width, height, data } = this.current;
    const below = CHANNELS * width;
    let count = 0,
      squares = 0,
      slopeX = 0,
      slopeY = 0,
      gradients = 0;
    let xx = 0,
      xy = 0,
      yy = 0,
      goalXX = 0,
      goalXY = 0,
      goalYY = 0;
    for (let k = 0; k < offsets.length; k += 2) {
      const x = pixelX + offsets[k];
      const y = pixelY + offsets[k + 1];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const toX = clamp(x + dx, 0, width - 1);
      const toY = clamp(y + dy, 0, height - 1);
      const across = toX - (toX | 0);
      const down = toY - (toY | 0);
      const at = CHANNELS * ((toY | 0) * width + (toX | 0));
      const own = y * width + x;
      const error = data[own] - blend(channels, at, below, across, down);
      const fx = blend(channels, at + 1, below, across, down);
      const fy = blend(channels, at + 2, below, across, down);
      count++;
      squares += error * error;
      slopeX += error * fx;
      slopeY += error * fy;
      gradients += fx * fx + fy * fy;
      if (!needsCurvature) continue;
      xx += fx * fx - error * blend(channels, at + 3, below, across, down);
      xy += fx * fy - error * blend(channels, at + 4, below, across, down);
      yy += fy * fy - error * blend(channels, at + 5, below, across, down);
      goalXX += ownX[own] * ownX[own];
      goalXY += ownX[own] * ownY[own];
      goalYY += ownY[own] * ownY[own];
    }
    const share = count > 0 ? 1 / count : 0;
    this.squaredError = share * squares;
    this.slopeX = share * slopeX;
    this.slopeY = share * slopeY;
    this.squaredGradient = share * gradients;
    hessian.xx = share * xx;
    hessian.xy = share * xy;
    hessian.yy = share * yy;
    hessianAtGoal.xx = share * goalXX;
    hessianAtGoal.xy = share * goalXY;
    hessianAtGoal.yy = share * goalYY;
  }
}

function blend(channels: Float32Array, at: number, below: number, across: number, down: number): number {
  const top = channels[at] + (channels[at + CHANNELS] - channels[at]) * across;
  const bottom = channels[at + below] + (channels[at + below + CHANNELS] - channels[at + below]) * across;
  return top + (bottom - top) * down;
}
