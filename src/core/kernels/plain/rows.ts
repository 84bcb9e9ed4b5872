import type { Heap } from '../heap.ts';

/** Copies a rectangle of samples. With a `fromStride` of 0, it repeats one row. */
export function copyRows(
  { bytes }: Heap,
  from: number,
  fromStride: number,
  to: number,
  toStride: number,
  width: number,
  height: number,
): void {
  for (let y = 0; y < height; y++) {
    bytes.copyWithin(to + y * toStride, from + y * fromStride, from + y * fromStride + width);
  }
}

/** Repeats each row's first sample `left` times before it, and its last `right` times after it: 16 or more. */
export function extendRows(
  { bytes }: Heap,
  plane: number,
  stride: number,
  width: number,
  height: number,
  left: number,
  right: number,
): void {
  for (let y = 0, row = plane; y < height; y++, row += stride) {
    bytes.fill(bytes[row], row - left, row);
    bytes.fill(bytes[row + width - 1], row + width, row + width + right);
  }
}
