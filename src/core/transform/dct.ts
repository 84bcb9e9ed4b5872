/** The 8×8 DCT of whole planes. Blocks are stored one after the other, 64 values each, in raster order. */
import { heap, kernels } from '../kernels/kernels.ts';
import { clamp, gridOver, type Size } from '../picture/geometry.ts';
import { createPlane, cropPlane, MID_GREY, type Plane } from '../picture/picture.ts';

export const BLOCK_SIDE = 8;
export const BLOCK_AREA = 64;

/** The coefficients of a plane less mid-grey. Blocks that overhang it are filled with its edge samples. */
export function transformPlane(plane: Plane): Int16Array {
  const { columns, rows } = gridOver(plane, BLOCK_SIDE);
  const padded = cropPlane(plane, { x: 0, y: 0, width: columns * BLOCK_SIDE, height: rows * BLOCK_SIDE });
  const samples = new Int16Array(padded.data.length);
  for (let y = 0; y < padded.height; y++) {
    for (let x = 0; x < padded.width; x++) {
      samples[indexInBlocks(x, y, columns)] = padded.data[y * padded.width + x] - MID_GREY;
    }
  }
  return applyKernel(kernels.forwardDct, samples);
}

export function inverseTransformPlane(coefficients: Int16Array, size: Size): Plane {
  const { columns } = gridOver(size, BLOCK_SIDE);
  const samples = applyKernel(kernels.inverseDct, coefficients);
  const plane = createPlane(size);
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      plane.data[y * size.width + x] = clamp(samples[indexInBlocks(x, y, columns)] + MID_GREY, 0, 255);
    }
  }
  return plane;
}

/** Where the value for position (x, y) of a plane is stored, with `columns` blocks across. */
export function indexInBlocks(x: number, y: number, columns: number): number {
  return ((y >> 3) * columns + (x >> 3)) * BLOCK_AREA + (y & 7) * BLOCK_SIDE + (x & 7);
}

function applyKernel(kernel: (blocks: number, count: number) => void, blocks: Int16Array): Int16Array {
  return heap.scope(() => {
    const address = heap.store(blocks);
    kernel(address, blocks.length / BLOCK_AREA);
    return heap.int16(address, blocks.length).slice();
  });
}
