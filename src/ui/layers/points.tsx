import type { PointLayer } from '../../core/trace/layers.ts';
import { strokeWithHalo } from './canvas.ts';
import { Swatch } from './Legend.tsx';
import { TONES } from './palette.ts';
import { toScreen, type Renderer } from './renderer.ts';

/** In pixels of the picture. */
const PROBE_REACH = 2;

export const pointRenderer: Renderer<PointLayer> = {
  draw(context, { sets }, { viewport, style }) {
    const radius = Math.min(2, viewport.scale / 2) * style.weight;
    for (const { points, tone, isLine } of sets) {
      const path = new Path2D();
      for (const point of points) {
        const { x, y } = toScreen(viewport, point.x + 0.5, point.y + 0.5);
        if (isLine) {
          path.lineTo(x, y);
        } else {
          path.moveTo(x + radius, y);
          path.arc(x, y, radius, 0, 2 * Math.PI);
        }
      }
      strokeWithHalo(context, path, TONES[tone], Math.min(1.5, viewport.scale) * style.weight);
    }
  },
  legend: ({ sets }) => (
    <>
      {sets.map(({ name, tone }) => (
        <Swatch key={name} colour={TONES[tone]}>
          {name}
        </Swatch>
      ))}
    </>
  ),
  probe: ({ sets }, { x, y }) =>
    sets.find(({ points }) => points.some((point) => Math.hypot(point.x - x, point.y - y) <= PROBE_REACH))
      ?.name,
};
