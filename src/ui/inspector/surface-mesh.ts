/** An error surface in 3-D: a mesh of quadrangles, drawn from back to front. */
import { interpolateViridis } from 'd3';
import { clamp, type Point } from '../../core/picture/geometry.ts';
import type { SurfaceSection } from '../../core/trace/sections.ts';
import { shadesOf } from './surface-map.ts';
import { drawPaths } from './surface-paths.ts';

/** In radians: the turn about the vertical axis, and the angle from which the surface is looked down on. */
export interface Camera {
  readonly turn: number;
  readonly tilt: number;
}

/** A wider surface is thinned to this many quadrangles along a side. */
const MOST_QUADRANGLES = 32;
const HEIGHT = 1.2;

export function drawSurfaceMesh(
  context: CanvasRenderingContext2D,
  section: SurfaceSection,
  extent: number,
  equalise: boolean,
  camera: Camera,
  pathStep: number,
): void {
  const { range } = section;
  const side = 2 * range + 1;
  const [heights, shades] = [shadesOf(section, false), shadesOf(section, equalise)];
  const indexAt = ({ x, y }: Point): number =>
    clamp(Math.round(y) + range, 0, side - 1) * side + clamp(Math.round(x) + range, 0, side - 1);
  const project = (point: Point, height = heights[indexAt(point)] / 255): Point & { nearness: number } => {
    const across = (point.x * Math.cos(camera.turn) - point.y * Math.sin(camera.turn)) / range;
    const nearness = (point.x * Math.sin(camera.turn) + point.y * Math.cos(camera.turn)) / range;
    const down = nearness * Math.sin(camera.tilt) - (height - 0.5) * HEIGHT * Math.cos(camera.tilt);
    return { x: extent * (0.5 + 0.31 * across), y: extent * (0.48 + 0.31 * down), nearness };
  };
  const outline = (corners: readonly Point[]): void => {
    context.beginPath();
    for (const { x, y } of corners) context.lineTo(x, y);
    context.closePath();
  };
  const square = (left: number, top: number, right: number, bottom: number): Point[] => [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];

  context.fillStyle = '#15161a';
  context.fillRect(0, 0, extent, extent);
  context.lineWidth = 0.6;
  context.strokeStyle = '#7c8290';
  outline(square(-range, -range, range, range).map((corner) => project(corner, 0)));
  context.stroke();

  const step = Math.ceil((2 * range) / MOST_QUADRANGLES);
  const quadrangles: Point[][] = [];
  for (let y = -range; y < range; y += step) {
    for (let x = -range; x < range; x += step)
      quadrangles.push(square(x, y, Math.min(range, x + step), Math.min(range, y + step)));
  }
  context.strokeStyle = 'rgba(0, 0, 0, 0.35)';
  for (const corners of quadrangles.sort((a, b) => project(a[0]).nearness - project(b[0]).nearness)) {
    context.fillStyle = interpolateViridis(
      corners.reduce((sum, corner) => sum + shades[indexAt(corner)], 0) / (4 * 255),
    );
    outline(corners.map((corner) => project(corner)));
    context.fill();
    context.stroke();
  }
  drawPaths(context, section, pathStep, (point) => project(point));

  context.font = '11px system-ui, sans-serif';
  context.textAlign = 'center';
  context.fillStyle = '#d5d9e0';
  for (const [name, point] of Object.entries({
    '+dx': { x: 1.25 * range, y: 0 },
    '+dy': { x: 0, y: 1.25 * range },
  })) {
    const { x, y } = project(point, 0);
    context.fillText(name, x, y + 4);
  }
}
