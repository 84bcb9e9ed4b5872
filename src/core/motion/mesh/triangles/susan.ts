/** The SUSAN corner detector (Smith and Brady, 1997): a corner is a pixel that few of those around it resemble. */
import { createPlane, padPlane, type Plane } from '../../../picture/picture.ts';

const RADIUS = 3;
/** The half-widths of the rows of the round mask of 37 pixels. */
const ROWS = [1, 2, 3, 3, 3, 2, 1];
/** In luma levels. */
const LIKE = 10;
/** Half of the mask: a straight edge has more pixels like its centre. */
const MOST_ALIKE = 18;
/** At a corner, the like pixels lie to one side: their centre is at least this many pixels off. Noise and thin lines fail this. */
const LEAST_OFFSET = 0.8;

/** By how many pixels the like area falls short of half the mask. 0 where there is no corner. */
export function susanResponse(luma: Plane): Plane {
  const { width: stride, data } = padPlane(luma, RADIUS);
  const response = createPlane(luma);
  for (let y = 0, i = 0; y < luma.height; y++) {
    for (let x = 0; x < luma.width; x++, i++) {
      const centre = (y + RADIUS) * stride + x + RADIUS;
      let alike = 0;
      let sumX = 0;
      let sumY = 0;
      for (let dy = -RADIUS; dy <= RADIUS && alike < MOST_ALIKE; dy++) {
        for (let dx = -ROWS[dy + RADIUS]; dx <= ROWS[dy + RADIUS]; dx++) {
          if (Math.abs(data[centre + dy * stride + dx] - data[centre]) > LIKE) continue;
          alike++;
          sumX += dx;
          sumY += dy;
        }
      }
      if (alike < MOST_ALIKE && Math.sqrt(sumX * sumX + sumY * sumY) >= LEAST_OFFSET * alike)
        response.data[i] = MOST_ALIKE - alike;
    }
  }
  return response;
}
