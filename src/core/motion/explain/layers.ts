/** Layers with a value for each pixel. */
import type { Flow } from '../../picture/flow.ts';
import { gridOver } from '../../picture/geometry.ts';
import type { Raster } from '../../picture/raster.ts';
import type { ScalarLayer, Tone, VectorLayer } from '../../trace/layers.ts';

export function flowLayer(title: string, flow: Flow, figure?: string, tone: Tone = 'blue'): VectorLayer {
  return { kind: 'vectors', title, figure, grid: gridOver(flow, 1), dx: flow.dx, dy: flow.dy, tone };
}

export function rasterLayer(
  title: string,
  raster: Raster,
  scale: ScalarLayer['scale'],
  domain: ScalarLayer['domain'],
  unit: string,
): ScalarLayer {
  return { kind: 'scalar', title, grid: gridOver(raster, 1), values: raster.data, scale, domain, unit };
}
