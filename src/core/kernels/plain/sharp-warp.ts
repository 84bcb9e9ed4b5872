/**
 * Warping with six taps each way. `plane` is the address of the first sample of a plane that has a margin of 3.
 * `taps` holds eight 16-bit weights for each sixteenth of a sample: six that add up to 128, and two zeros.
 */
import type { Heap } from '../heap.ts';

const single = Math.fround;

/** In sixteenths of a sample, kept within the plane. */
function position(sample: number, sixteenths: number, length: number): number {
  return Math.max(0, Math.min(16 * sample + Math.floor(single(sixteenths + 0.5)), 16 * (length - 1)));
}

function interpolate(heap: Heap, plane: number, stride: number, taps: number, x: number, y: number): number {
  const [across, down] = [x, y].map((at) => heap.int16(taps + 16 * (at & 15), 6));
  const first = plane + ((y >> 4) - 2) * stride + (x >> 4) - 2;
  let sum = 0;
  for (let row = 0; row < 6; row++) {
    for (let column = 0; column < 6; column++)
      sum += down[row] * across[column] * heap.bytes[first + row * stride + column];
  }
  return Math.max(0, Math.min(255, (sum + 8192) >> 14));
}

/** As `warp`, but through the taps. */
export function warpSharply(
  heap: Heap,
  plane: number,
  stride: number,
  width: number,
  height: number,
  taps: number,
  dx: number,
  dy: number,
  flowWidth: number,
  shift: number,
  warped: number,
): void {
  const floats = new Float32Array(heap.bytes.buffer);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const luma = (y * flowWidth + x) << shift;
      const fromX = position(x, floats[dx / 4 + luma] * (16 >> shift), width);
      const fromY = position(y, floats[dy / 4 + luma] * (16 >> shift), height);
      heap.bytes[warped + y * width + x] = interpolate(heap, plane, stride, taps, fromX, fromY);
    }
  }
}

/**
 * The squared error against `source` of the warped pixels of a square that are in the picture and in `mask`.
 * It is estimated from half of them, in a chessboard of runs of four.
 * The flow is bilinear between `corners`: four floats for dx and then four for dy, each in raster order.
 */
export function warpedSquareError(
  heap: Heap,
  plane: number,
  stride: number,
  width: number,
  height: number,
  taps: number,
  source: number,
  mask: number,
  corners: number,
  left: number,
  top: number,
  side: number,
): number {
  const mix = (from: number, to: number, part: number): number =>
    single(from + single(single(to - from) * part));
  let squares = 0;
  for (let y = Math.max(top, 0); y < Math.min(top + side, height); y++) {
    for (let x = Math.max(left, 0); x < Math.min(left + side, width); x++) {
      if (!heap.bytes[mask + y * width + x] || (((x - Math.max(left, 0)) >> 2) + y) % 2 === 1) continue;
      const [across, down] = [(x - left + 0.5) / side, (y - top + 0.5) / side];
      const [dx, dy] = [corners, corners + 16].map((address) => {
        const [topLeft, topRight, bottomLeft, bottomRight] = heap.float32(address, 4);
        return mix(mix(topLeft, bottomLeft, down), mix(topRight, bottomRight, down), across);
      });
      const sample = interpolate(
        heap,
        plane,
        stride,
        taps,
        position(x, 16 * dx, width),
        position(y, 16 * dy, height),
      );
      const error = sample - heap.bytes[source + y * width + x];
      squares += error * error;
    }
  }
  return 2 * squares;
}
