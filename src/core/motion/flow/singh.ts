/** Singh's method: an estimate from each pixel's own window, fused again and again with its neighbours'. */
import type { MotionEstimator } from '../../method/motion.ts';
import { portion } from '../../method/progress.ts';
import { createFlow, type Flow } from '../../picture/flow.ts';
import type { Plane } from '../../picture/picture.ts';
import { BINOMIAL_5, blurRaster, filterRaster } from '../../picture/raster-filters.ts';
import { componentsOf, product, rasterOf, weightedSum, type Raster } from '../../picture/raster.ts';
import { planesToMatch } from '../frames.ts';
import { FlowHistory, isMilestone } from '../history.ts';
import type { SymmetricField } from '../symmetric.ts';
import { explainSingh } from './explain/singh.ts';
import type { SinghSettings } from './params.ts';
import { confidenceBeyond, invertCovariance } from './responses.ts';
import { conservedEstimate } from './singh-conservation.ts';

/** In px². Whole-pixel matching cannot be surer than its rounding; neighbours may agree more closely. */
const LEAST_MATCH_VARIANCE = 1 / 12;
const LEAST_NEIGHBOUR_VARIANCE = 0.001;

/** A difference of Gaussians, which stands for the Laplacian and is less noisy. */
function bandPass(plane: Plane): Raster {
  const raster = rasterOf(plane);
  return weightedSum([blurRaster(raster, 0.7), blurRaster(raster, 3)], [1, -1]);
}

/** U = (Sc⁻¹ + Sn⁻¹)⁻¹·(Sc⁻¹·Uc + Sn⁻¹·Ū), where Ū and Sn are the mean and covariance of the neighbours in `flow`. */
function fuse(flow: Flow, own: Flow, ownInverse: SymmetricField): Flow {
  const [u, v] = componentsOf(flow);
  const [meanU, meanV, uu, uv, vv] = [u, v, product(u, u), product(u, v), product(v, v)].map(
    (raster) => filterRaster(raster, BINOMIAL_5).data,
  );
  const fused = createFlow(flow);
  for (let i = 0; i < meanU.length; i++) {
    const xx = Math.max(0, uu[i] - meanU[i] * meanU[i]) + LEAST_NEIGHBOUR_VARIANCE;
    const yy = Math.max(0, vv[i] - meanV[i] * meanV[i]) + LEAST_NEIGHBOUR_VARIANCE;
    const xy = uv[i] - meanU[i] * meanV[i];
    // The same as Ū + (I + G)⁻¹·G·(Uc − Ū) with G = Sn·Sc⁻¹, which needs no inverse of Sn.
    const a = xx * ownInverse.xx[i] + xy * ownInverse.xy[i];
    const b = xx * ownInverse.xy[i] + xy * ownInverse.yy[i];
    const c = xy * ownInverse.xx[i] + yy * ownInverse.xy[i];
    const d = xy * ownInverse.xy[i] + yy * ownInverse.yy[i];
    const pullX = a * (own.dx[i] - meanU[i]) + b * (own.dy[i] - meanV[i]);
    const pullY = c * (own.dx[i] - meanU[i]) + d * (own.dy[i] - meanV[i]);
    const determinant = (1 + a) * (1 + d) - b * c;
    fused.dx[i] = meanU[i] + ((1 + d) * pullX - b * pullY) / determinant;
    fused.dy[i] = meanV[i] + ((1 + a) * pullY - c * pullX) / determinant;
  }
  return fused;
}

export const singhEstimator: MotionEstimator<SinghSettings> = {
  framesNeeded: ({ frames }) => frames,
  *estimate(pair, settings, recorder) {
    const { range, iterations } = settings;
    const history = FlowHistory.keptFor(recorder, pair.current);
    const [current, ...others] = planesToMatch(pair, settings.frames, 'Singh').map(bandPass);
    const own = yield* portion(0, 0.7, conservedEstimate(current, others, settings));
    const ownInverse = invertCovariance(own.covariance, LEAST_MATCH_VARIANCE);
    let { flow } = own;
    history?.add(flow, 0, false);
    for (let iteration = 1; iteration <= iterations; iteration++) {
      flow = fuse(flow, own.flow, ownInverse);
      history?.add(flow, iteration, isMilestone(iteration, iterations));
      yield 0.7 + (0.3 * iteration) / iterations;
    }
    if (recorder && history) {
      const confidence = confidenceBeyond(own.covariance, LEAST_MATCH_VARIANCE, (range * (range + 1)) / 3);
      explainSingh(
        recorder,
        { pair, settings, flow, history },
        { filtered: [current, ...others], own: own.flow, confidence },
      );
    }
    return { flow };
  },
};
