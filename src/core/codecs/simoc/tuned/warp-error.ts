/** The error that a field would leave after the warp, square by square. A square lies between four block centres. */
import { heap, kernels } from '../../../kernels/kernels.ts';
import { QUARTERS_PER_PIXEL, type BlockField } from '../../../motion/block/field.ts';
import { clamp } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Plane } from '../../../picture/picture.ts';
import { storeReference } from './sharp-warp.ts';

export interface WarpJob {
  readonly source: Plane;
  readonly previous: Plane;
  /** The pixels that will be warped. */
  readonly within: Mask;
  readonly taps: Int16Array;
}

/** Gives the squared error of the square that has a block's centre at its bottom right. Use it inside `heap.scope`. */
export function squareErrors(field: BlockField, job: WarpJob): (column: number, row: number) => number {
  const { grid, active, dx, dy } = field;
  const { width, height, cell } = grid;
  const { origin, stride } = storeReference(job.previous);
  const [taps, source, mask] = [job.taps, job.source.data, job.within.data].map((data) => heap.store(data));
  const address = heap.allocate(8 * Float32Array.BYTES_PER_ELEMENT);
  const corners = heap.float32(address, 8);
  const blocks = new Int32Array(4);
  return (column, row) => {
    // As in `interpolateField`, a corner without a vector takes the mean of the others.
    let count = 0;
    let sumX = 0;
    let sumY = 0;
    for (let corner = 0; corner < 4; corner++) {
      const block =
        clamp(row - 1 + (corner >> 1), 0, grid.rows - 1) * grid.columns +
        clamp(column - 1 + (corner & 1), 0, grid.columns - 1);
      blocks[corner] = block;
      count += active[block];
      sumX += active[block] * dx[block];
      sumY += active[block] * dy[block];
    }
    for (let corner = 0; corner < 4; corner++) {
      const block = blocks[corner];
      corners[corner] = (active[block] ? dx[block] : sumX / count) / QUARTERS_PER_PIXEL;
      corners[corner + 4] = (active[block] ? dy[block] : sumY / count) / QUARTERS_PER_PIXEL;
    }
    return kernels.warpedSquareError(
      origin,
      stride,
      width,
      height,
      taps,
      source,
      mask,
      address,
      (column - 0.5) * cell,
      (row - 0.5) * cell,
      cell,
    );
  };
}
