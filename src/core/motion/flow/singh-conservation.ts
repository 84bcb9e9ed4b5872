/** Singh's first step: what each pixel's own window says about its vector. */
import type { Progressive } from '../../method/progress.ts';
import { createFlow } from '../../picture/flow.ts';
import { filterRaster } from '../../picture/raster-filters.ts';
import { createRaster, padRaster, type Raster } from '../../picture/raster.ts';
import { createSymmetricField } from '../symmetric.ts';
import type { SinghSettings } from './params.ts';
import { betaOf, responseOf, type UncertainFlow } from './responses.ts';

/** `others` is the reference and, if there is one, the frame on the other side, where vectors run backwards. */
export function* conservedEstimate(
  current: Raster,
  others: readonly Raster[],
  { range, window, peak }: SinghSettings,
): Progressive<UncertainFlow> {
  const { width, height } = current;
  const padded = others.map((raster) => padRaster(raster, range));
  const box = new Array<number>(window).fill(1);
  const squares = createRaster(current);
  const errorsAt = (u: number, v: number): Float32Array => {
    squares.data.fill(0);
    padded.forEach(({ data, width: stride }, side) => {
      const sign = side === 0 ? 1 : -1;
      for (let y = 0, i = 0; y < height; y++) {
        for (
          let at = (y + range + sign * v) * stride + range + sign * u, end = at + width;
          at < end;
          at++, i++
        ) {
          squares.data[i] += (current.data[i] - data[at]) * (current.data[i] - data[at]);
        }
      }
    });
    return filterRaster(squares, box).data;
  };

  // The errors are found twice over, since keeping all of them would take (2·range + 1)² pictures.
  const side = 2 * range + 1;
  const lowest = new Float32Array(width * height).fill(Infinity);
  for (let v = -range; v <= range; v++) {
    for (let u = -range; u <= range; u++) keepLower(lowest, errorsAt(u, v));
    yield (v + range + 1) / (3 * side);
  }
  const betas = lowest.map((error) => betaOf(-Math.log(peak), error, window * window * others.length));
  const moments = new Moments(lowest, betas);
  for (let v = -range; v <= range; v++) {
    for (let u = -range; u <= range; u++) moments.add(u, v, errorsAt(u, v));
    yield 1 / 3 + (2 * (v + range + 1)) / (3 * side);
  }
  return moments.finish(current);
}

function keepLower(lowest: Float32Array, errors: Float32Array): void {
  for (let i = 0; i < lowest.length; i++) if (errors[i] < lowest[i]) lowest[i] = errors[i];
}

/** For each pixel, the sums of R, Ru, Rv, Ru², Ruv and Rv². */
class Moments {
  private readonly sums: Float64Array;

  constructor(
    private readonly lowest: Float32Array,
    private readonly betas: Float32Array,
  ) {
    this.sums = new Float64Array(6 * lowest.length);
  }

  add(u: number, v: number, errors: Float32Array): void {
    const { sums, lowest, betas } = this;
    for (let i = 0, at = 0; i < errors.length; i++, at += 6) {
      const response = responseOf(errors[i], lowest[i], betas[i]);
      if (response === 0) continue;
      sums[at] += response;
      sums[at + 1] += response * u;
      sums[at + 2] += response * v;
      sums[at + 3] += response * u * u;
      sums[at + 4] += response * u * v;
      sums[at + 5] += response * v * v;
    }
  }

  finish(size: Raster): UncertainFlow {
    const { sums } = this;
    const flow = createFlow(size);
    const covariance = createSymmetricField(flow.dx.length);
    for (let i = 0, at = 0; at < sums.length; i++, at += 6) {
      const u = (flow.dx[i] = sums[at + 1] / sums[at]);
      const v = (flow.dy[i] = sums[at + 2] / sums[at]);
      covariance.xx[i] = sums[at + 3] / sums[at] - u * u;
      covariance.xy[i] = sums[at + 4] / sums[at] - u * v;
      covariance.yy[i] = sums[at + 5] / sums[at] - v * v;
    }
    return { flow, covariance };
  }
}
