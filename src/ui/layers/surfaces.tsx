import { cellAt, cellRect } from '../../core/picture/geometry.ts';
import type { SurfaceLayer } from '../../core/trace/layers.ts';
import { offset } from '../../core/trace/wording.ts';
import { drawRaster, forEachVisibleCell, rasterOf } from './canvas.ts';
import { drawGridLines } from './grid.tsx';
import { RampKey, Swatch } from './Legend.tsx';
import { HALO, RAMPS } from './palette.ts';
import type { Renderer } from './renderer.ts';

const histogram = new Uint32Array(256);

/** Turns one surface into levels from 0 to 255: in proportion, or by rank, which brings out shallow structure. */
export function shadeSurface(
  values: Uint16Array | Float32Array,
  equalise: boolean,
  shades: Uint8Array,
): void {
  let lowest = values[0];
  let highest = lowest;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  const gain = 1 / (highest - lowest || 1);
  if (!equalise) {
    for (let i = 0; i < values.length; i++) shades[i] = (255 * (values[i] - lowest) * gain) | 0;
    return;
  }
  // The root makes the histogram's bins finest near the minimum, where the structure of interest is.
  histogram.fill(0);
  for (let i = 0; i < values.length; i++)
    histogram[(shades[i] = (255 * Math.sqrt((values[i] - lowest) * gain)) | 0)]++;
  for (let bin = 0, below = 0; bin < 256; bin++) {
    const count = histogram[bin];
    histogram[bin] = (255 * below) / values.length;
    below += count;
  }
  for (let i = 0; i < values.length; i++) shades[i] = histogram[shades[i]];
}

function coloursOf({ grid, side, sums }: SurfaceLayer, equalise: boolean): Uint32Array {
  const colours = new Uint32Array(sums.length);
  const shades = new Uint8Array(side * side);
  const { table } = RAMPS.linear;
  const stride = grid.columns * side;
  for (let index = 0; index < grid.columns * grid.rows; index++) {
    shadeSurface(sums.subarray(index * shades.length, (index + 1) * shades.length), equalise, shades);
    const corner = Math.floor(index / grid.columns) * side * stride + (index % grid.columns) * side;
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) colours[corner + y * stride + x] = table[shades[y * side + x]];
    }
  }
  return colours;
}

export const surfaceRenderer: Renderer<SurfaceLayer> = {
  draw(context, layer, { viewport, style, isBase }) {
    const { grid, side, range, minima } = layer;
    const size = { width: grid.columns * side, height: grid.rows * side };
    const raster = rasterOf(layer, String(style.equalise), size, () => coloursOf(layer, style.equalise));
    drawRaster(context, raster, grid, viewport, isBase ? 1 : 0.8);
    drawGridLines(context, grid, viewport, HALO);

    const tile = grid.cell * viewport.scale;
    if (tile < 6) return;
    const sample = tile / (2 * range + 1);
    const mark = Math.max(sample, tile < 12 ? 1.5 : 2.5);
    context.fillStyle = '#fff';
    forEachVisibleCell(grid, viewport, 1, (index, x, y) =>
      context.fillRect(
        x + minima[2 * index] * sample - mark / 2,
        y + minima[2 * index + 1] * sample - mark / 2,
        mark,
        mark,
      ),
    );
  },
  legend: (_, { style }) => (
    <>
      <RampKey
        ramp={RAMPS.linear}
        low="MAD low"
        high={`high, ${style.equalise ? 'equalised' : 'scaled'} per tile`}
      />
      <Swatch colour="#fff">minimum</Swatch>
    </>
  ),
  probe({ grid, side, range, sums }, point) {
    const index = cellAt(grid, point);
    const { x, y, width, height } = cellRect(grid, index);
    const [column, row] = [point.x - x, point.y - y].map((inside) =>
      Math.floor(((inside + 0.5) * side) / grid.cell),
    );
    const [dx, dy] = [column, row].map((sample) => Math.round((sample * 2 * range) / (side - 1)) - range);
    return `MAD ${(sums[(index * side + row) * side + column] / (width * height)).toFixed(1)} at ${offset(dx, dy)}`;
  },
};
