/** Zoom and pan, linked across all panes through the experiment's view. */
import { select, zoom as createZoom, zoomIdentity, type D3ZoomEvent } from 'd3';
import { useEffect, type RefObject } from 'react';
import { clamp, type Point, type Size } from '../../core/picture/geometry.ts';
import type { Zoom } from '../../lab/experiment.ts';
import { changeView, useExperiment } from '../store/experiment.ts';

/** Zooming stops when this many pixels fill a pane's width. */
const FEWEST_PIXELS = 6;

function deepest(picture: Size): number {
  return Math.max(1, picture.width / FEWEST_PIXELS);
}

/** The nearest zoom that shows nothing outside the picture. */
export function confine({ scale, x, y }: Zoom, picture: Size): Zoom {
  const confined = clamp(scale, 1, deepest(picture));
  const round = (value: number): number => Math.round(1000 * value) / 1000;
  return {
    scale: round(confined),
    x: round(clamp(x, 0, picture.width * (1 - 1 / confined))),
    y: round(clamp(y, 0, picture.height * (1 - 1 / confined))),
  };
}

export function zoomAround(centre: Point, factor: number, picture: Size): void {
  const scale = clamp(useExperiment.getState().view.zoom.scale * factor, 1, deepest(picture));
  changeView({
    zoom: confine(
      { scale, x: centre.x - picture.width / scale / 2, y: centre.y - picture.height / scale / 2 },
      picture,
    ),
  });
}

/** Lets wheel, drag and pinch on an element change the zoom. `fit` is the scale at which the whole picture fills it. */
export function useZoomGestures(
  element: RefObject<HTMLDivElement | null>,
  { width, height }: Size,
  fit: number,
  zoom: Zoom,
): void {
  useEffect(() => {
    if (!element.current) return;
    const picture = { width, height };
    const gestures = createZoom<HTMLDivElement, unknown>()
      .scaleExtent([1, deepest(picture)])
      .translateExtent([
        [0, 0],
        [width * fit, height * fit],
      ])
      .clickDistance(4)
      .on('zoom', ({ transform: { k, x, y } }: D3ZoomEvent<HTMLDivElement, unknown>) =>
        changeView({ zoom: confine({ scale: k, x: -x / (k * fit), y: -y / (k * fit) }, picture) }),
      );
    const target = select(element.current).call(gestures).on('dblclick.zoom', null);
    return () => void target.on('.zoom', null);
  }, [element, width, height, fit]);

  // D3 keeps a gesture's state on the element, so it must hear of what the other panes did.
  useEffect(() => {
    select(element.current).property(
      '__zoom',
      zoomIdentity.scale(zoom.scale).translate(-zoom.x * fit, -zoom.y * fit),
    );
  }, [element, fit, zoom]);
}

/** D3 listens on the pane itself, so it would pan before React could stop the event. */
export function keepFromPanning(element: Element | null): void {
  for (const type of ['mousedown', 'touchstart']) element?.addEventListener(type, stop, { passive: true });
}

function stop(event: Event): void {
  event.stopPropagation();
}
