/** The selected block and the pointer, which show in every pane at once. */
import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { Point, Rect } from '../../core/picture/geometry.ts';
import type { Layer } from '../../core/trace/layers.ts';
import { rendererOf } from '../layers/kinds.ts';
import { toScreen, type Viewport } from '../layers/renderer.ts';

const useHover = create<{ readonly pixel?: Point }>(() => ({}));

export function setHover(pixel: Point | undefined): void {
  useHover.setState({ pixel });
}

function Box({
  className,
  rect,
  viewport,
}: {
  className: string;
  rect: Rect;
  viewport: Viewport;
}): ReactElement {
  const { x, y } = toScreen(viewport, rect.x, rect.y);
  return (
    <div
      className={className}
      style={{ left: x, top: y, width: rect.width * viewport.scale, height: rect.height * viewport.scale }}
    />
  );
}

interface Props {
  readonly layers: readonly Layer[];
  readonly viewport: Viewport;
  readonly selection?: Rect;
}

export function Marks({ layers, viewport, selection }: Props): ReactElement {
  const pixel = useHover((hover) => hover.pixel);
  return (
    <>
      {selection && <Box className="selected-block" rect={selection} viewport={viewport} />}
      {pixel && (
        <Box className="hovered-pixel" rect={{ ...pixel, width: 1, height: 1 }} viewport={viewport} />
      )}
      {pixel && (
        <div className="probe">
          {[
            `x ${pixel.x}, y ${pixel.y}`,
            ...layers.flatMap((layer) => rendererOf(layer).probe(layer, pixel) ?? []),
          ].join(' · ')}
        </div>
      )}
    </>
  );
}
