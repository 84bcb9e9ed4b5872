/** Vector layers as numbers. */
import { createFlow, type Flow } from '../../core/picture/flow.ts';
import { cellAt } from '../../core/picture/geometry.ts';
import type { VectorLayer } from '../../core/trace/layers.ts';

/** Every pixel takes the vector of its cell. */
export function flowOfLayer({ grid, dx, dy }: VectorLayer): Flow {
  const flow = createFlow(grid);
  for (let y = 0, at = 0; y < grid.height; y++) {
    for (let x = 0; x < grid.width; x++, at++) {
      const cell = cellAt(grid, { x, y });
      flow.dx[at] = dx[cell];
      flow.dy[at] = dy[cell];
    }
  }
  return flow;
}
