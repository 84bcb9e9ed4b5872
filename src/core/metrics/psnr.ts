/** In decibels, against a peak of 255. Infinite when there is no error. */
export function psnrOf(meanSquaredError: number): number {
  return 10 * Math.log10((255 * 255) / meanSquaredError);
}
