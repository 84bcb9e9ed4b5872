/** Partitions whose boundaries keep to a grid of square cells. They are sent at one label for each cell. */
import { gridOver, type Size } from '../../picture/geometry.ts';
import type { Partition } from '../../picture/partition.ts';

/** The label of each cell's top left pixel. Regions may vanish, unless they keep to the cells. */
export function toCells(partition: Partition, cell: number): Partition {
  const { columns, rows } = gridOver(partition, cell);
  const labels = new Int32Array(columns * rows);
  for (let y = 0, i = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) labels[i++] = partition.labels[cell * (y * partition.width + x)];
  }
  return { width: columns, height: rows, labels, count: partition.count };
}

export function fromCells(cells: Partition, cell: number, { width, height }: Size): Partition {
  const labels = new Int32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = Math.floor(y / cell) * cells.width;
    for (let x = 0; x < width; x++) labels[i++] = cells.labels[row + Math.floor(x / cell)];
  }
  return { width, height, labels, count: cells.count };
}
