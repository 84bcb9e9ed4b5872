import type { HandleLayer } from '../../core/trace/layers.ts';
import type { Renderer } from './renderer.ts';

/** Handles are controls, so `panes/Handles.tsx` lays them over the canvas, and thumbnails and exports go without. */
export const handleRenderer: Renderer<HandleLayer> = {
  draw: () => undefined,
  legend: () => <span className="key">drag a ring, or use Tab and the arrows; Delete puts it back</span>,
  probe: () => undefined,
};
