/** One renderer for each kind of layer. */
import type { Size } from '../../core/picture/geometry.ts';
import type { Layer } from '../../core/trace/layers.ts';
import { contourRenderer } from './contours.tsx';
import { diagramRenderer } from './diagram.tsx';
import { ellipseRenderer } from './ellipses.tsx';
import { gridRenderer } from './grid.tsx';
import { handleRenderer } from './handles.tsx';
import { labelRenderer } from './labels.tsx';
import { meshRenderer } from './mesh.tsx';
import { pictureRenderer } from './picture.tsx';
import { pointRenderer } from './points.tsx';
import { regionRenderer } from './regions.tsx';
import type { Renderer, Style, Viewport } from './renderer.ts';
import { scalarRenderer } from './scalar.tsx';
import { surfaceRenderer } from './surfaces.tsx';
import { vectorRenderer } from './vectors.tsx';

const RENDERERS: { readonly [Kind in Layer['kind']]: Renderer<Extract<Layer, { kind: Kind }>> } = {
  picture: pictureRenderer,
  scalar: scalarRenderer,
  vectors: vectorRenderer,
  ellipses: ellipseRenderer,
  labels: labelRenderer,
  contours: contourRenderer,
  regions: regionRenderer,
  points: pointRenderer,
  mesh: meshRenderer,
  handles: handleRenderer,
  grid: gridRenderer,
  surfaces: surfaceRenderer,
  diagram: diagramRenderer,
};

export function rendererOf(layer: Layer): Renderer<Layer> {
  return RENDERERS[layer.kind];
}

/** The kinds that are drawn over others, with the key that switches each on and off. */
export const OVERLAYS: readonly {
  readonly kind: Layer['kind'];
  readonly key: string;
  readonly name: string;
}[] = [
  { kind: 'vectors', key: 'v', name: 'Vectors' },
  { kind: 'ellipses', key: 'd', name: 'Ellipses of doubt' },
  { kind: 'labels', key: 'm', name: 'Masks and classes' },
  { kind: 'contours', key: 'o', name: 'Outlines' },
  { kind: 'regions', key: 'r', name: 'Regions' },
  { kind: 'points', key: 'l', name: 'Landmarks and features' },
  { kind: 'mesh', key: 'n', name: 'Meshes' },
  { kind: 'handles', key: 'h', name: 'Handles' },
  { kind: 'grid', key: 'g', name: 'Block grid' },
];

/** An aid neither names its pane nor dims the picture under it. */
export function isAid(kind: Layer['kind']): boolean {
  return kind === 'grid' || kind === 'handles';
}

/** The size of the picture that these layers describe. Diagrams alone have none, and get a usual one. */
export function sizeOfLayers(layers: readonly Layer[]): Size {
  for (const layer of layers) {
    if ('picture' in layer) return layer.picture;
    if ('grid' in layer) return layer.grid;
  }
  return { width: 320, height: 240 };
}

/** Draws layers from the bottom up. */
export function paint(
  context: CanvasRenderingContext2D,
  layers: readonly Layer[],
  viewport: Viewport,
  style: Style,
): void {
  context.fillStyle = '#15161a';
  context.fillRect(0, 0, viewport.width, viewport.height);
  layers.forEach((layer, index) => {
    // Footage is dimmed a little, so that lines and tints stand out on its brightest parts too.
    if (index === 1 && layers[0].kind === 'picture' && layers.slice(1).some(({ kind }) => !isAid(kind))) {
      context.fillStyle = 'rgba(0, 0, 0, 0.28)';
      context.fillRect(0, 0, viewport.width, viewport.height);
    }
    rendererOf(layer).draw(context, layer, { viewport, style, isBase: index === 0 });
  });
}
