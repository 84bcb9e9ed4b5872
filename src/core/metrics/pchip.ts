/** Piecewise cubic Hermite interpolation that never overshoots its points (PCHIP). */
import type { Point } from '../picture/geometry.ts';

/** The slope at each point: zero at a turn, and otherwise a weighted harmonic mean of the two secants. */
function slopesOf(points: readonly Point[]): number[] {
  const widths = points.slice(1).map((point, i) => point.x - points[i].x);
  const secants = widths.map((width, i) => (points[i + 1].y - points[i].y) / width);
  if (secants.length === 1) return [secants[0], secants[0]];

  const atEnd = (near: number, far: number): number => {
    const slope =
      ((2 * widths[near] + widths[far]) * secants[near] - widths[near] * secants[far]) /
      (widths[near] + widths[far]);
    if (Math.sign(slope) !== Math.sign(secants[near])) return 0;
    const turns = Math.sign(secants[near]) !== Math.sign(secants[far]);
    return turns && Math.abs(slope) > 3 * Math.abs(secants[near]) ? 3 * secants[near] : slope;
  };
  const inside = secants.slice(1).map((after, i) => {
    if (after * secants[i] <= 0) return 0;
    const [weightBefore, weightAfter] = [2 * widths[i + 1] + widths[i], widths[i + 1] + 2 * widths[i]];
    return (weightBefore + weightAfter) / (weightBefore / secants[i] + weightAfter / after);
  });
  return [atEnd(0, 1), ...inside, atEnd(secants.length - 1, secants.length - 2)];
}

/** The exact integral of the interpolant between two x inside it. There must be two or more points, with rising x. */
export function integratePchip(points: readonly Point[], from: number, to: number): number {
  const slopes = slopesOf(points);
  let area = 0;
  for (let i = 0; i + 1 < points.length; i++) {
    const { x, y } = points[i];
    const width = points[i + 1].x - x;
    const secant = (points[i + 1].y - y) / width;
    const square = (3 * secant - 2 * slopes[i] - slopes[i + 1]) / width;
    const cube = (slopes[i] + slopes[i + 1] - 2 * secant) / (width * width);
    const antiderivative = (t: number): number =>
      t * (y + t * (slopes[i] / 2 + t * (square / 3 + (t * cube) / 4)));
    const [start, end] = [Math.max(from - x, 0), Math.min(to - x, width)];
    if (end > start) area += antiderivative(end) - antiderivative(start);
  }
  return area;
}
