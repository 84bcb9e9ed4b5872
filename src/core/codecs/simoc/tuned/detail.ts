/** Where a decoded plane has edges. Both sides can tell, and edges are where vectors matter and the model fails. */
import { gridOver, type Grid } from '../../../picture/geometry.ts';
import type { Plane } from '../../../picture/picture.ts';

/** For each cell, the sums of the absolute differences between neighbours. */
export interface Detail {
  readonly grid: Grid;
  readonly alongX: Int32Array;
  readonly alongY: Int32Array;
}

export function measureDetail(plane: Plane, cell: number): Detail {
  const { width, height, data } = plane;
  const grid = gridOver(plane, cell);
  const alongX = new Int32Array(grid.columns * grid.rows);
  const alongY = new Int32Array(alongX.length);
  for (let y = 0, at = 0; y < height; y++) {
    const up = y > 0 ? width : 0;
    let left = data[at];
    for (let index = Math.floor(y / cell) * grid.columns, rowEnd = at + width; at < rowEnd; index++) {
      let sumX = 0;
      let sumY = 0;
      for (const end = Math.min(at + cell, rowEnd); at < end; at++) {
        const sample = data[at];
        sumX += Math.abs(sample - left);
        sumY += Math.abs(sample - data[at - up]);
        left = sample;
      }
      alongX[index] += sumX;
      alongY[index] += sumY;
    }
  }
  return { grid, alongX, alongY };
}
