import type { Heap } from '../heap.ts';

/**
 * Writes to `warped` each sample of a plane fetched from where a flow points, by bilinear interpolation at the
 * nearest sixteenth of a sample. `dx` and `dy` are 32-bit floats in luma pixels. With a `shift` of 1 the plane is
 * chroma, and each sample follows the top left luma pixel that it covers.
 */
export function warp(
  { bytes }: Heap,
  plane: number,
  width: number,
  height: number,
  dx: number,
  dy: number,
  flowWidth: number,
  shift: number,
  warped: number,
): void {
  const floats = new Float32Array(bytes.buffer);
  const position = (sample: number, offset: number, length: number): number =>
    Math.max(
      0,
      Math.min(16 * sample + Math.floor(Math.fround(offset * (16 >> shift) + 0.5)), 16 * (length - 1)),
    );
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const luma = (y * flowWidth + x) << shift;
      const fromX = position(x, floats[dx / 4 + luma], width);
      const fromY = position(y, floats[dy / 4 + luma], height);
      const alongRow = (row: number): number => {
        const at = plane + Math.min(row, height - 1) * width + (fromX >> 4);
        return bytes[at] * (16 - (fromX & 15)) + bytes[at + 1] * (fromX & 15);
      };
      const sum = alongRow(fromY >> 4) * (16 - (fromY & 15)) + alongRow((fromY >> 4) + 1) * (fromY & 15);
      bytes[warped + y * width + x] = (sum + 128) >> 8;
    }
  }
}
