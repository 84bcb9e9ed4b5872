import type { Heap } from '../heap.ts';

const single = Math.fround;

function blend(a: number, b: number, share: number): number {
  return single(a + single(single(b - a) * share));
}

/**
 * `picture` holds `depth` floats for each pixel, a multiple of four, and `positions` five x and then five y.
 * Writes to `errors` the squared distance between the floats at `pixel` and the picture's, interpolated
 * bilinearly, at each of the 25 positions. The pixels right of and below every position must exist.
 */
export function attributeErrors(
  heap: Heap,
  pixel: number,
  picture: number,
  width: number,
  depth: number,
  positions: number,
  errors: number,
): void {
  const wanted = heap.float32(pixel, depth);
  const coordinates = heap.float32(positions, 10);
  for (let index = 0; index < 25; index++) {
    const [x, y] = [coordinates[index % 5], coordinates[5 + Math.floor(index / 5)]];
    const below = width * depth;
    const near = heap.float32(
      picture + 4 * depth * (Math.floor(y) * width + Math.floor(x)),
      below + 2 * depth,
    );
    const sums = new Float32Array(4);
    for (let at = 0; at < depth; at++) {
      const top = blend(near[at], near[at + depth], x % 1);
      const bottom = blend(near[below + at], near[below + at + depth], x % 1);
      const error = single(blend(top, bottom, y % 1) - wanted[at]);
      sums[at % 4] += single(error * error);
    }
    heap.float32(errors, 25)[index] = single(sums[0] + sums[2]) + single(sums[1] + sums[3]);
  }
}
