import type { MeshLayer } from '../../core/trace/layers.ts';
import { offset } from '../../core/trace/wording.ts';
import { strokeWithHalo } from './canvas.ts';
import { Swatch } from './Legend.tsx';
import { TONES } from './palette.ts';
import { toScreen, type Renderer, type Viewport } from './renderer.ts';

/** In pixels of the picture. */
const PROBE_REACH = 2.5;

function pathOf({ nodes }: MeshLayer, edges: MeshLayer['edges'], viewport: Viewport): Path2D {
  const path = new Path2D();
  for (const ends of edges) {
    const [from, to] = ends.map((end) => toScreen(viewport, nodes[end].x, nodes[end].y));
    path.moveTo(from.x, from.y);
    path.lineTo(to.x, to.y);
  }
  return path;
}

export const meshRenderer: Renderer<MeshLayer> = {
  draw(context, layer, { viewport, style }) {
    const { nodes, classes, edges, marked } = layer;
    // Lines thin out in a thumbnail, where they would otherwise cover the picture.
    const weight = Math.min(1, viewport.scale / 2) * style.weight;
    context.globalAlpha = 0.7;
    strokeWithHalo(context, pathOf(layer, edges, viewport), TONES.white, 0.75 * weight);
    context.globalAlpha = 1;
    if (marked)
      strokeWithHalo(context, pathOf(layer, marked.edges, viewport), TONES[marked.tone], 1.5 * weight);
    classes.forEach(({ tone }, index) => {
      const [dots, tails] = [new Path2D(), new Path2D()];
      for (const node of nodes.filter((each) => each.class === index)) {
        const { x, y } = toScreen(viewport, node.x, node.y);
        dots.moveTo(x + 2.5 * weight, y);
        dots.arc(x, y, 2.5 * weight, 0, 2 * Math.PI);
        if (!node.vector) continue;
        tails.moveTo(x, y);
        tails.lineTo(x + node.vector.x * viewport.scale, y + node.vector.y * viewport.scale);
      }
      strokeWithHalo(context, tails, TONES[tone], 2 * weight);
      strokeWithHalo(context, dots, TONES[tone], 0.1);
      context.fillStyle = TONES[tone];
      context.fill(dots);
    });
  },
  legend: ({ nodes, classes, marked }) => (
    <>
      {[
        ...classes.filter((_, index) => nodes.some((node) => node.class === index)),
        ...(marked?.edges.length ? [marked] : []),
      ].map(({ name, tone }) => (
        <Swatch key={name} colour={TONES[tone]}>
          {name}
        </Swatch>
      ))}
      {nodes.some(({ vector }) => vector) && <span className="key">tail: to the match, true length</span>}
    </>
  ),
  probe({ nodes, classes }, { x, y }) {
    const node = nodes.find(
      (each) => each.class !== undefined && Math.hypot(each.x - x - 0.5, each.y - y - 0.5) <= PROBE_REACH,
    );
    if (node?.class === undefined) return undefined;
    return classes[node.class].name + (node.vector ? ` ${offset(node.vector.x, node.vector.y)} px` : '');
  },
};
