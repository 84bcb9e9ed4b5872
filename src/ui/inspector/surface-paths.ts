/** The paths over a surface, as far as they have been played. One follows the other, a step for each point. */
import type { Point } from '../../core/picture/geometry.ts';
import type { SurfaceSection } from '../../core/trace/sections.ts';
import { offset } from '../../core/trace/wording.ts';
import { strokeWithHalo } from '../layers/canvas.ts';
import { HALO, TONES } from '../layers/palette.ts';

type Paths = SurfaceSection['paths'];

export function lastStepOf(paths: Paths): number {
  return Math.max(0, paths.reduce((count, { points }) => count + points.length, 0) - 1);
}

export function pathsUpTo(paths: Paths, step: number): Paths {
  let left = step + 1;
  return paths.flatMap((path) => {
    const shown = Math.min(left, path.points.length);
    left -= shown;
    return shown > 0
      ? [{ ...path, points: path.points.slice(0, shown), tried: path.tried?.slice(0, shown) }]
      : [];
  });
}

/** Tells of the last point of some paths. */
export function describeEnd(paths: Paths): string {
  const path = paths.at(-1);
  if (!path) return '';
  const step = path.points.length - 1;
  const { x, y } = path.points[step];
  const tried = path.tried?.[step].length;
  return `${path.label}, ${step === 0 ? 'start' : `step ${step}`}: ${offset(x, y)}${tried ? `, ${tried} tried` : ''}`;
}

/** More marks than this for one step would hide the surface. */
const MOST_MARKS = 100;

function drawTried(
  context: CanvasRenderingContext2D,
  steps: readonly (readonly Point[])[],
  place: (displacement: Point) => Point,
  isPlaying: boolean,
): void {
  context.strokeStyle = HALO;
  context.lineWidth = 1;
  steps.forEach((tried, step) => {
    const isLatest = isPlaying && step === steps.length - 1;
    if (tried.length > MOST_MARKS && !isLatest) return;
    const radius = tried.length > MOST_MARKS ? 1 : isLatest ? 3.5 : 1.8;
    context.beginPath();
    for (const { x, y } of tried.map(place)) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
    context.fillStyle = isLatest ? TONES.red : 'rgba(255, 255, 255, 0.8)';
    context.fill();
    if (radius > 1) context.stroke();
  });
}

/**
 * Each path has a small dot at every step and a ring at its end; later rings are smaller, so that all show.
 * `place` takes a position in samples from the surface's centre.
 */
export function drawPaths(
  context: CanvasRenderingContext2D,
  { paths, spacing = 1 }: SurfaceSection,
  step: number,
  place: (sample: Point) => Point,
): void {
  const locate = ({ x, y }: Point): Point => place({ x: x / spacing, y: y / spacing });
  pathsUpTo(paths, step).forEach(({ tone, points, tried = [] }, order, shown) => {
    drawTried(context, tried, locate, order === shown.length - 1 && step < lastStepOf(paths));
    const line = new Path2D();
    const dots = new Path2D();
    points.map(locate).forEach(({ x, y }, index) => {
      const radius = index === points.length - 1 ? Math.max(2.5, 6 - 3 * order) : 1;
      line[index === 0 ? 'moveTo' : 'lineTo'](x, y);
      dots.moveTo(x + radius, y);
      dots.arc(x, y, radius, 0, 2 * Math.PI);
    });
    line.addPath(dots);
    strokeWithHalo(context, line, TONES[tone], 1.5);
  });
}
