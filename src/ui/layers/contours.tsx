import type { ContourLayer } from '../../core/trace/layers.ts';
import { strokeWithHalo } from './canvas.ts';
import { Swatch } from './Legend.tsx';
import { TONES } from './palette.ts';
import { toScreen, type Renderer } from './renderer.ts';

/** Below this scale, marks on the vertices would hide the outline. */
const SCALE_FOR_VERTICES = 2;

export const contourRenderer: Renderer<ContourLayer> = {
  draw(context, { polygons, tone, plain }, { viewport, style }) {
    const outlines = new Path2D();
    const vertices = new Path2D();
    const mark = 4 * style.weight;
    for (const polygon of polygons) {
      polygon.forEach((vertex, index) => {
        const { x, y } = toScreen(viewport, vertex.x, vertex.y);
        outlines[index === 0 ? 'moveTo' : 'lineTo'](x, y);
        vertices.rect(x - mark / 2, y - mark / 2, mark, mark);
      });
      outlines.closePath();
    }
    if (plain) return strokeWithHalo(context, outlines, TONES[tone], style.weight);
    context.fillStyle = TONES[tone];
    context.globalAlpha = 0.15;
    context.fill(outlines);
    context.globalAlpha = 1;
    strokeWithHalo(context, outlines, TONES[tone], (viewport.scale < 1 ? 1 : 1.5) * style.weight);
    if (viewport.scale >= SCALE_FOR_VERTICES) context.fill(vertices);
  },
  legend: ({ title, tone }) => <Swatch colour={TONES[tone]}>{title.toLowerCase()}</Swatch>,
  probe: () => undefined,
};
