/**
 * Structural similarity as ffmpeg's `ssim` filter computes it: the mean over 8×8 windows, four pixels
 * apart, with equal weights. 1 means identical.
 */
import type { Plane } from '../picture/picture.ts';

const WINDOW = 8;
const SPACING = 4;

export function ssim(a: Plane, b: Plane): number {
  const width = Math.min(WINDOW, a.width);
  const height = Math.min(WINDOW, a.height);
  let total = 0;
  let windows = 0;
  for (let y = 0; y + height <= a.height; y += SPACING) {
    for (let x = 0; x + width <= a.width; x += SPACING, windows++) {
      total += windowSsim(a, b, y * a.width + x, width, height);
    }
  }
  return total / windows;
}

function windowSsim(a: Plane, b: Plane, corner: number, width: number, height: number): number {
  let sumA = 0;
  let sumB = 0;
  let sumSquares = 0;
  let sumProducts = 0;
  for (let y = 0; y < height; y++) {
    for (let at = corner + y * a.width, end = at + width; at < end; at++) {
      const sampleA = a.data[at];
      const sampleB = b.data[at];
      sumA += sampleA;
      sumB += sampleB;
      sumSquares += sampleA * sampleA + sampleB * sampleB;
      sumProducts += sampleA * sampleB;
    }
  }
  const count = width * height;
  const brightnessFloor = 2.55 * 2.55 * count;
  const contrastFloor = 7.65 * 7.65 * count * Math.max(1, count - 1);
  const variances = sumSquares * count - sumA * sumA - sumB * sumB;
  const covariance = sumProducts * count - sumA * sumB;
  const brightness = (2 * sumA * sumB + brightnessFloor) / (sumA * sumA + sumB * sumB + brightnessFloor);
  return (brightness * (2 * covariance + contrastFloor)) / (variances + contrastFloor);
}
