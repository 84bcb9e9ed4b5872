/** Block fields and error surfaces as layers. */
import { heap } from '../../../kernels/kernels.ts';
import { cellRect, type Grid } from '../../../picture/geometry.ts';
import type { Plane } from '../../../picture/picture.ts';
import type { LabelLayer, ScalarLayer, SurfaceLayer, Tone, VectorLayer } from '../../../trace/layers.ts';
import { QUARTERS_PER_PIXEL, type BlockField } from '../field.ts';
import { BlockMatcher } from '../matcher.ts';
import { classifySurface, SURFACE_KINDS } from '../surface.ts';

export function fieldLayer(title: string, field: BlockField, tone: Tone, figure?: string): VectorLayer {
  const pixels = (component: Int16Array): Float32Array =>
    new Float32Array(component).map((value, index) =>
      field.active[index] ? value / QUARTERS_PER_PIXEL : NaN,
    );
  return {
    kind: 'vectors',
    title,
    figure,
    grid: field.grid,
    dx: pixels(field.dx),
    dy: pixels(field.dy),
    tone,
  };
}

export function hessianLayer(title: string, grid: Grid, values: Float32Array): ScalarLayer {
  return { kind: 'scalar', title, grid, values, scale: 'log', domain: [0.01, 100], unit: 'levels²/px⁴' };
}

/** A mosaic with more samples than this would take long to send and draw, and no screen could show it. */
const MOSAIC_SAMPLES = 1_600_000;

const KIND_TONES: readonly Tone[] = ['green', 'orange', 'pink', 'blue'];

/** Every block's surface, and its kind. */
export function surfaceLayers(
  current: Plane,
  reference: Plane,
  grid: Grid,
  range: number,
): { mosaic: SurfaceLayer; kinds: LabelLayer } {
  const count = grid.columns * grid.rows;
  const side = Math.min(2 * range + 1, Math.max(3, Math.floor(Math.sqrt(MOSAIC_SAMPLES / count))));
  const kept = Array.from({ length: side }, (_, i) => Math.round((i * 2 * range) / (side - 1)));
  const sums = new Uint16Array(count * side * side);
  const minima = new Int8Array(2 * count);
  const kinds = new Uint8Array(count);
  heap.scope(() => {
    const matcher = new BlockMatcher(current, reference, range);
    for (let index = 0; index < count; index++) {
      const surface = matcher.surface(cellRect(grid, index));
      let at = index * side * side;
      if (side === surface.side) sums.set(surface.sums, at);
      else for (const y of kept) for (const x of kept) sums[at++] = surface.sums[y * surface.side + x];
      minima[2 * index] = surface.minimum.dx / QUARTERS_PER_PIXEL;
      minima[2 * index + 1] = surface.minimum.dy / QUARTERS_PER_PIXEL;
      kinds[index] = SURFACE_KINDS.indexOf(classifySurface(surface).kind);
    }
  });
  return {
    mosaic: {
      kind: 'surfaces',
      title: 'MAD surfaces',
      figure: `±${range} px`,
      grid,
      range,
      side,
      sums,
      minima,
    },
    kinds: {
      kind: 'labels',
      title: 'Kinds of surface',
      grid,
      values: kinds,
      classes: SURFACE_KINDS.map((name, index) => ({ name, tone: KIND_TONES[index] })),
    },
  };
}
