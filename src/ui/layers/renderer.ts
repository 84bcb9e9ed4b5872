/** What every kind of layer provides. */
import type { ReactElement } from 'react';
import type { Point, Size } from '../../core/picture/geometry.ts';
import type { Layer } from '../../core/trace/layers.ts';

/** How the user wants things drawn, and the scale that the panes on screen share. */
export interface Style {
  readonly vectorStyle: 'arrows' | 'wheel';
  readonly equalise: boolean;
  /** The length in pixels of a long vector. */
  readonly reach: number;
  /** Of lines and type: above 1 on a projector. */
  readonly weight: number;
}

/** A pane's window on the picture. Its size is in screen pixels. */
export interface Viewport extends Size {
  /** Screen pixels for each picture pixel. */
  readonly scale: number;
  /** The picture's point at the top left. */
  readonly origin: Point;
}

export interface Scene {
  readonly viewport: Viewport;
  readonly style: Style;
  /** Whether the layer is the lowest in its pane, with nothing to show through it. */
  readonly isBase: boolean;
}

export interface Renderer<Kind extends Layer> {
  draw(context: CanvasRenderingContext2D, layer: Kind, scene: Scene): void;
  legend(layer: Kind, scene: Scene): ReactElement | null;
  /** The layer's value at a point of the picture. */
  probe(layer: Kind, point: Point): string | undefined;
}

export function toScreen({ scale, origin }: Viewport, x: number, y: number): Point {
  return { x: (x - origin.x) * scale, y: (y - origin.y) * scale };
}
