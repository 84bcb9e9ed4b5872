import { cellAt, clamp } from '../../core/picture/geometry.ts';
import type { ScalarLayer } from '../../core/trace/layers.ts';
import { cellsOf, drawRaster, drawValues, rasterOf } from './canvas.ts';
import { RampKey, shortNumber } from './Legend.tsx';
import { RAMPS } from './palette.ts';
import type { Renderer } from './renderer.ts';

function coloursOf({ values, scale, domain }: ScalarLayer): Uint32Array {
  const isLog = scale === 'log';
  const [low, high] = isLog ? domain.map(Math.log) : domain;
  const { table } = RAMPS[scale];
  const gain = 255 / (high - low);
  const colours = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const position = ((isLog ? Math.log(values[i]) : values[i]) - low) * gain;
    if (!Number.isNaN(position)) colours[i] = table[(clamp(position, 0, 255) + 0.5) | 0];
  }
  return colours;
}

export const scalarRenderer: Renderer<ScalarLayer> = {
  draw(context, layer, scene) {
    const raster = rasterOf(layer, '', cellsOf(layer.grid), () => coloursOf(layer));
    drawRaster(context, raster, layer.grid, scene.viewport, scene.isBase ? 1 : 0.7);
    drawValues(context, layer.grid, scene, (index) => shortNumber(layer.values[index]));
  },
  legend: ({ scale, domain: [low, high], unit }) => (
    <RampKey
      ramp={RAMPS[scale]}
      low={shortNumber(low)}
      high={`${scale === 'diverging' ? '+' : ''}${shortNumber(high)} ${unit}${scale === 'log' ? ', log scale' : ''}`}
    />
  ),
  probe({ grid, values, unit }, point) {
    const value = values[cellAt(grid, point)];
    return Number.isNaN(value) ? undefined : `${shortNumber(value)} ${unit}`;
  },
};
