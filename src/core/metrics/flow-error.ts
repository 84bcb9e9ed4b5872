/** The two usual scores of a motion field against the truth. Pixels whose truth is unknown are left out. */
import type { Flow } from '../picture/flow.ts';

export interface FlowError {
  /** The distance in pixels between the estimated and the true vector; NaN where the truth is unknown. */
  readonly perPixel: Float32Array;
  /** The angle in degrees between the space-time vectors (dx, dy, 1); NaN likewise. */
  readonly anglePerPixel: Float32Array;
  /** The mean of `perPixel`. */
  readonly endpoint: number;
  /** The mean of `anglePerPixel`. */
  readonly angular: number;
}

export function flowError(flow: Flow, truth: Flow): FlowError {
  const perPixel = new Float32Array(flow.dx.length);
  const anglePerPixel = new Float32Array(flow.dx.length).fill(NaN);
  let distances = 0;
  let angles = 0;
  let known = 0;
  for (let i = 0; i < perPixel.length; i++) {
    const dx = flow.dx[i];
    const dy = flow.dy[i];
    const trueX = truth.dx[i];
    const trueY = truth.dy[i];
    perPixel[i] = Math.sqrt((dx - trueX) * (dx - trueX) + (dy - trueY) * (dy - trueY));
    if (Number.isNaN(perPixel[i])) continue;
    const lengths = Math.sqrt((dx * dx + dy * dy + 1) * (trueX * trueX + trueY * trueY + 1));
    anglePerPixel[i] = Math.acos(Math.min(1, (dx * trueX + dy * trueY + 1) / lengths)) * (180 / Math.PI);
    angles += anglePerPixel[i];
    distances += perPixel[i];
    known++;
  }
  return { perPixel, anglePerPixel, endpoint: distances / known, angular: angles / known };
}
