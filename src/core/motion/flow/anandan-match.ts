/** Anandan's matching on one level: the best of a 3×3 search around each inherited vector, and the shape of the SSD there. */
import { createFlow, type Flow } from '../../picture/flow.ts';
import { clamp } from '../../picture/geometry.ts';
import { padRaster, type Raster } from '../../picture/raster.ts';
import { createSymmetricField, mapEigenvalues, setMatrix, type SymmetricField } from '../symmetric.ts';

export interface Matches {
  readonly flow: Flow;
  /** Along each axis of the SSD surface, its curvature over k₁ + the lowest SSD. */
  readonly confidence: SymmetricField;
}

/** k₁, for a window of 25 pixels. */
const SSD_OFFSET = 150;

/** A pixel inherits from these places around it, so that a coarse vector from across a boundary is not its only choice. */
// prettier-ignore
const PARENTS = [[0, 0], [-2, -2], [2, -2], [-2, 2], [2, 2]];

export function matchAround(current: Raster, reference: Raster, inherited: Flow, window: number): Matches {
  const { width, height } = current;
  const margin = (window >> 1) + 2;
  const [here, there] = [current, reference].map((raster) => padRaster(raster, margin).data);
  const stride = width + 2 * margin;
  const cornerOf = (x: number, y: number): number => (y + 2) * stride + x + 2;
  const ssd = (from: number, to: number): number => {
    let sum = 0;
    for (let row = 0; row < window * stride; row += stride) {
      for (let at = row; at < row + window; at++) {
        const difference = here[from + at] - there[to + at];
        sum += difference * difference;
      }
    }
    return sum;
  };

  const flow = createFlow(current);
  const confidence = createSymmetricField(width * height);
  const centres: number[] = [];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const from = cornerOf(x, y);
      let [best, lowest] = [from, Infinity];
      centres.length = 0;
      for (const [offsetX, offsetY] of PARENTS) {
        const parent = clamp(y + offsetY, 0, height - 1) * width + clamp(x + offsetX, 0, width - 1);
        const centre = cornerOf(
          clamp(x + Math.round(inherited.dx[parent]), 0, width - 1),
          clamp(y + Math.round(inherited.dy[parent]), 0, height - 1),
        );
        if (centres.includes(centre)) continue;
        centres.push(centre);
        // The centre comes first, so that it wins a tie.
        for (let point = 4; point < 13; point++) {
          const to = centre + (Math.floor((point % 9) / 3) - 1) * stride + (point % 3) - 1;
          const error = ssd(from, to);
          if (error < lowest) [best, lowest] = [to, error];
        }
      }

      const [left, right, up, down] = [
        ssd(from, best - 1),
        ssd(from, best + 1),
        ssd(from, best - stride),
        ssd(from, best + stride),
      ];
      const twist =
        ssd(from, best + stride + 1) +
        ssd(from, best - stride - 1) -
        ssd(from, best + stride - 1) -
        ssd(from, best - stride + 1);
      const curvature = { xx: left + right - 2 * lowest, xy: twist / 4, yy: up + down - 2 * lowest };
      const vertex = (before: number, after: number, bend: number): number =>
        bend > 0 ? clamp((before - after) / (2 * bend), -0.5, 0.5) : 0;
      flow.dx[i] = (best % stride) - 2 - x + vertex(left, right, curvature.xx);
      flow.dy[i] = Math.floor(best / stride) - 2 - y + vertex(up, down, curvature.yy);
      const doubt = (SSD_OFFSET * window * window) / 25 + lowest;
      setMatrix(
        confidence,
        i,
        mapEigenvalues(curvature, (value) => Math.max(0, value) / doubt),
      );
    }
  }
  return { flow, confidence };
}
