import { cellAt } from '../../core/picture/geometry.ts';
import type { RegionLayer } from '../../core/trace/layers.ts';
import { cellsOf, drawRaster, rasterOf, strokeWithHalo } from './canvas.ts';
import { Swatch } from './Legend.tsx';
import { packColour, regionColour, TONES } from './palette.ts';
import type { Renderer, Viewport } from './renderer.ts';

/** Colours repeat after this many regions. */
const COLOURS = Uint32Array.from({ length: 1024 }, (_, label) => packColour(regionColour(label)));

/** A negative label is in no region. */
function coloursOf({ labels }: RegionLayer): Uint32Array {
  const colours = new Uint32Array(labels.length);
  for (let i = 0; i < labels.length; i++)
    if (labels[i] >= 0) colours[i] = COLOURS[labels[i] % COLOURS.length];
  return colours;
}

/** The cracks between pixels of different regions, with those in a line joined. */
function boundariesOf({ grid: { width, height }, labels }: RegionLayer, { scale, origin }: Viewport): Path2D {
  const path = new Path2D();
  const line = (fromX: number, fromY: number, toX: number, toY: number): void => {
    path.moveTo((fromX - origin.x) * scale, (fromY - origin.y) * scale);
    path.lineTo((toX - origin.x) * scale, (toY - origin.y) * scale);
  };
  for (let y = 1; y < height; y++) {
    for (let x = 0, start = 0; x <= width; x++) {
      if (x < width && labels[y * width + x] !== labels[(y - 1) * width + x]) continue;
      if (x > start) line(start, y, x, y);
      start = x + 1;
    }
  }
  for (let x = 1; x < width; x++) {
    for (let y = 0, start = 0; y <= height; y++) {
      if (y < height && labels[y * width + x] !== labels[y * width + x - 1]) continue;
      if (y > start) line(x, start, x, y);
      start = y + 1;
    }
  }
  return path;
}

export const regionRenderer: Renderer<RegionLayer> = {
  draw(context, layer, { viewport, style, isBase }) {
    if (!layer.lines) {
      const raster = rasterOf(layer, '', cellsOf(layer.grid), () => coloursOf(layer));
      return drawRaster(context, raster, layer.grid, viewport, isBase ? 1 : 0.55);
    }
    const path = boundariesOf(layer, viewport);
    const width = Math.min(1, viewport.scale / 2) * style.weight;
    if (layer.lines !== 'white') return strokeWithHalo(context, path, TONES[layer.lines], 1.5 * width);
    // White lines are the many between regions, and a halo on each would bury the picture.
    context.strokeStyle = TONES.white;
    context.lineWidth = 0.8 * width;
    context.stroke(path);
  },
  legend: ({ title, lines }) =>
    lines ? (
      <Swatch colour={TONES[lines]}>{title.toLowerCase()}</Swatch>
    ) : (
      <span className="key">an arbitrary colour for each</span>
    ),
  probe(layer, point) {
    const label = layer.labels[cellAt(layer.grid, point)];
    return label < 0 || (layer.lines ?? 'white') !== 'white' ? undefined : `region ${label}`;
  },
};
