/** A picture divided into numbered regions, and the objects that are made of them. */
import type { Size } from './geometry.ts';
import type { Mask } from './mask.ts';
import { createPlane, type Plane } from './picture.ts';

/** Every pixel has a label from 0 to `count` − 1, and every label is used. */
export interface Partition extends Size {
  readonly labels: Int32Array;
  readonly count: number;
}

/** 0 for the background, and from 1 for the objects. A mask is a map of one object. */
export type ObjectMap = Plane;

export const MAX_OBJECTS = 255;

/** Numbers the values, which must lie below `limit`, in the order in which they first appear. */
export function partitionOf({ width, height }: Size, values: ArrayLike<number>, limit: number): Partition {
  const numbers = new Int32Array(limit).fill(-1);
  const labels = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    if (numbers[values[i]] < 0) numbers[values[i]] = count++;
    labels[i] = numbers[values[i]];
  }
  return { width, height, labels, count };
}

export function renumbered(labels: Int32Array, numbers: Int32Array): Int32Array {
  const result = new Int32Array(labels.length);
  for (let i = 0; i < labels.length; i++) result[i] = numbers[labels[i]];
  return result;
}

export function regionAreas({ labels, count }: Partition): Float64Array {
  const areas = new Float64Array(count);
  for (let i = 0; i < labels.length; i++) areas[labels[i]]++;
  return areas;
}

/** The mean of a per-pixel quantity over each region. */
export function regionMeans(partition: Partition, values: ArrayLike<number>): Float64Array {
  const { labels, count } = partition;
  const sums = new Float64Array(count);
  for (let i = 0; i < labels.length; i++) sums[labels[i]] += values[i];
  const areas = regionAreas(partition);
  for (let region = 0; region < count; region++) sums[region] /= areas[region];
  return sums;
}

/** Gives each pixel the value of its region, rounded. */
export function paintRegions(partition: Partition, values: ArrayLike<number>): Plane {
  const plane = createPlane(partition);
  const { labels } = partition;
  for (let i = 0; i < labels.length; i++) plane.data[i] = values[labels[i]] + 0.5;
  return plane;
}

/** Calls `visit` for each two pixels that share a side but not a region. */
export function forEachBorder(
  { width, height, labels }: Partition,
  visit: (pixel: number, neighbour: number) => void,
): void {
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (x + 1 < width && labels[i] !== labels[i + 1]) visit(i, i + 1);
      if (y + 1 < height && labels[i] !== labels[i + width]) visit(i, i + width);
    }
  }
}

/** The mask of one object or, without a number, of all of them. */
export function maskOf(objects: ObjectMap, number?: number): Mask {
  const mask = createPlane(objects);
  const { data } = objects;
  for (let i = 0; i < data.length; i++)
    mask.data[i] = Number(number === undefined ? data[i] > 0 : data[i] === number);
  return mask;
}

/** The numbers of the objects that have any pixel, in order. */
export function objectsIn({ data }: ObjectMap): number[] {
  const isPresent = new Uint8Array(MAX_OBJECTS + 1);
  for (let i = 0; i < data.length; i++) isPresent[data[i]] = 1;
  return [...isPresent.keys()].filter((number) => number > 0 && isPresent[number]);
}
