import type { Grid } from '../../core/picture/geometry.ts';
import type { GridLayer } from '../../core/trace/layers.ts';
import { toScreen, type Renderer, type Viewport } from './renderer.ts';

/** Cells smaller than this on screen would be all line. */
const SMALLEST_CELL = 6;

export function drawGridLines(
  context: CanvasRenderingContext2D,
  grid: Grid,
  viewport: Viewport,
  colour: string,
): void {
  if (grid.cell * viewport.scale < SMALLEST_CELL) return;
  context.fillStyle = colour;
  for (let i = 1; i < Math.max(grid.columns, grid.rows); i++) {
    const { x, y } = toScreen(viewport, i * grid.cell, i * grid.cell);
    if (i < grid.columns) context.fillRect(Math.round(x), 0, 1, viewport.height);
    if (i < grid.rows) context.fillRect(0, Math.round(y), viewport.width, 1);
  }
}

export const gridRenderer: Renderer<GridLayer> = {
  draw: (context, { grid }, { viewport }) =>
    drawGridLines(context, grid, viewport, 'rgba(140, 140, 140, 0.5)'),
  legend: ({ grid }) => <span className="key">grid of {grid.cell} px</span>,
  probe: () => undefined,
};
