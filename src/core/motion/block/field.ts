/** A motion field with one vector per block, and its expansion to one per pixel. */
import { createFlow, type Flow } from '../../picture/flow.ts';
import {
  cellRect,
  clamp,
  gridOver,
  sumPerCell,
  type Grid,
  type Point,
  type Size,
} from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';

/** Block vectors are whole numbers of quarter pixels. */
export const QUARTERS_PER_PIXEL = 4;

/** From a block of the current picture to its match in the reference, in quarter pixels. */
export interface Vector {
  readonly dx: number;
  readonly dy: number;
}

export const ZERO_VECTOR: Vector = { dx: 0, dy: 0 };

export interface BlockField {
  readonly grid: Grid;
  readonly dx: Int16Array;
  readonly dy: Int16Array;
  /** 1 for the blocks that have a vector. */
  readonly active: Uint8Array;
}

/** Zero vectors, for the blocks that touch `within`, or for all blocks. */
export function createField(size: Size, block: number, within?: Mask): BlockField {
  const grid = gridOver(size, block);
  const count = grid.columns * grid.rows;
  const active = new Uint8Array(count).fill(1);
  if (within) active.set(sumPerCell(grid, within.data).map(Math.sign));
  return { grid, dx: new Int16Array(count), dy: new Int16Array(count), active };
}

export function copyField(field: BlockField): BlockField {
  return { ...field, dx: field.dx.slice(), dy: field.dy.slice() };
}

export function vectorAt(field: BlockField, index: number): Vector {
  return { dx: field.dx[index], dy: field.dy[index] };
}

export function inPixels({ dx, dy }: Vector): Point {
  return { x: dx / QUARTERS_PER_PIXEL, y: dy / QUARTERS_PER_PIXEL };
}

/** Gives every pixel the vector of its block. */
export function expandField(field: BlockField): Flow {
  const flow = createFlow(field.grid);
  for (let index = 0; index < field.dx.length; index++) {
    const { x, y, width, height } = cellRect(field.grid, index);
    for (let row = y; row < y + height; row++) {
      for (let at = row * flow.width + x, end = at + width; at < end; at++) {
        flow.dx[at] = field.dx[index] / QUARTERS_PER_PIXEL;
        flow.dy[at] = field.dy[index] / QUARTERS_PER_PIXEL;
      }
    }
  }
  return flow;
}

/**
 * Interpolates bilinearly between the vectors at the block centres. A centre without a vector takes the mean
 * of the others around the pixel, so that static blocks do not brake the edge of a moving object.
 */
export function interpolateField(field: BlockField): Flow {
  const { grid, active } = field;
  const flow = createFlow(grid);
  const centre = (column: number, row: number): number =>
    clamp(row, 0, grid.rows - 1) * grid.columns + clamp(column, 0, grid.columns - 1);
  for (let row = 0; row <= grid.rows; row++) {
    for (let column = 0; column <= grid.columns; column++) {
      const corners = [
        centre(column - 1, row - 1),
        centre(column, row - 1),
        centre(column - 1, row),
        centre(column, row),
      ];
      if (!corners.some((index) => active[index])) continue;
      const origin = { x: (column - 0.5) * grid.cell, y: (row - 0.5) * grid.cell };
      fillSquare(flow.dx, grid, origin, cornerValues(field.dx, active, corners));
      fillSquare(flow.dy, grid, origin, cornerValues(field.dy, active, corners));
    }
  }
  return flow;
}

function cornerValues(component: Int16Array, active: Uint8Array, corners: readonly number[]): number[] {
  let sum = 0;
  let count = 0;
  for (const index of corners) {
    sum += active[index] * component[index];
    count += active[index];
  }
  return corners.map((index) => (active[index] ? component[index] : sum / count) / QUARTERS_PER_PIXEL);
}

function fillSquare(target: Float32Array, grid: Grid, origin: Point, corners: readonly number[]): void {
  const [topLeft, topRight, bottomLeft, bottomRight] = corners;
  const perPixel = 1 / grid.cell;
  const startX = Math.max(0, origin.x) | 0;
  const endX = Math.min(grid.width, origin.x + grid.cell) | 0;
  const endY = Math.min(grid.height, origin.y + grid.cell) | 0;
  for (let y = Math.max(0, origin.y) | 0; y < endY; y++) {
    const down = (y + 0.5 - origin.y) * perPixel;
    const left = topLeft + (bottomLeft - topLeft) * down;
    const slope = (topRight + (bottomRight - topRight) * down - left) * perPixel;
    for (let x = startX; x < endX; x++) target[y * grid.width + x] = left + slope * (x + 0.5 - origin.x);
  }
}
