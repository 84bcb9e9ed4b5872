import { useState, type PointerEvent, type ReactElement } from 'react';
import type { Point } from '../../../core/picture/geometry.ts';
import { OBJECT_TONES } from '../../../core/trace/layers.ts';
import { TONES } from '../../layers/palette.ts';
import { toScreen, type Viewport } from '../../layers/renderer.ts';
import { keepFromPanning } from '../../panes/zoom.ts';
import { togglePlaying, usePlayback } from '../../store/navigation.ts';
import { applyStroke, useMarking } from './marking.ts';

/** Lies over a pane, shows the stroke that is being drawn, and applies it when the pointer lifts. */
export function StrokeSurface({ viewport }: { viewport: Viewport }): ReactElement {
  const { tool, object, diameter } = useMarking();
  const [stroke, setStroke] = useState<readonly Point[]>([]);

  function pointAt({ clientX, clientY, currentTarget }: PointerEvent): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    return {
      x: viewport.origin.x + (clientX - left) / viewport.scale,
      y: viewport.origin.y + (clientY - top) / viewport.scale,
    };
  }

  function begin(event: PointerEvent): void {
    if (event.button !== 0) return;
    if (usePlayback.getState().isPlaying) togglePlaying();
    event.currentTarget.setPointerCapture(event.pointerId);
    setStroke([pointAt(event)]);
  }

  function end(): void {
    if (stroke.length > 0) applyStroke(stroke);
    setStroke([]);
  }

  const corners = stroke.map(({ x, y }) => toScreen(viewport, x, y)).map(({ x, y }) => `${x} ${y}`);
  return (
    <svg
      ref={keepFromPanning}
      className="stroke-surface"
      aria-hidden
      onPointerDown={begin}
      onPointerMove={(event) => stroke.length > 0 && setStroke([...stroke, pointAt(event)])}
      onPointerUp={end}
      onPointerCancel={() => setStroke([])}
    >
      {stroke.length > 0 && (
        <path
          d={`M${corners[0]}L${corners.join(' ')}`}
          stroke={TONES[OBJECT_TONES[object - 1] ?? 'white']}
          strokeWidth={tool === 'brush' ? diameter * viewport.scale : 3}
        />
      )}
    </svg>
  );
}
