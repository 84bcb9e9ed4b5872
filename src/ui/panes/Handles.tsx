/** Points that the user drags. Their offsets live in a setting of the method, so links and undo keep them. */
import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { clamp, type Point, type Size } from '../../core/picture/geometry.ts';
import type { Handle, HandleLayer } from '../../core/trace/layers.ts';
import { moved, readableOffsets, withOffset } from '../../core/trace/offsets.ts';
import { offset as describeOffset } from '../../core/trace/wording.ts';
import { TONES } from '../layers/palette.ts';
import { toScreen, type Viewport } from '../layers/renderer.ts';
import { changeTracedSetting, tracedSetting } from '../store/edited-run.ts';
import { useExperiment } from '../store/experiment.ts';
import { keepFromPanning } from './zoom.ts';

const HOME: Point = { x: 0, y: 0 };
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const STEPS_WITH_SHIFT = 8;

interface Props {
  readonly layer: HandleLayer;
  readonly viewport: Viewport;
  readonly picture: Size;
}

export function Handles({
  layer: { handles, setting, step },
  viewport,
  picture,
}: Props): ReactElement | null {
  // The setting is ahead of the trace, so a handle follows the pointer while the picture is still being computed.
  const text = useExperiment((experiment) => tracedSetting(experiment, setting));
  const grip = useRef<{ readonly pointer: Point; readonly offset: Point }>(undefined);
  if (typeof text !== 'string') return null;
  const offsets = readableOffsets(text);

  const put = ({ id, home }: Handle, { x, y }: Point): void => {
    const within = (value: number, start: number, length: number): number =>
      step *
      clamp(
        Math.round(value / step),
        Math.min(0, Math.ceil(-start / step)),
        Math.max(0, Math.floor((length - start) / step)),
      );
    const changed = withOffset(text, id, {
      x: within(x, home.x, picture.width),
      y: within(y, home.y, picture.height),
    });
    if (changed !== text) changeTracedSetting(setting, changed);
  };

  function begin(event: PointerEvent<HTMLElement>, offset: Point): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.focus({ preventScroll: true });
    grip.current = { pointer: { x: event.clientX, y: event.clientY }, offset };
  }

  function drag({ clientX, clientY }: PointerEvent, handle: Handle): void {
    if (!grip.current) return;
    const { pointer, offset } = grip.current;
    put(
      handle,
      moved(offset, { x: (clientX - pointer.x) / viewport.scale, y: (clientY - pointer.y) / viewport.scale }),
    );
  }

  function press(event: KeyboardEvent, handle: Handle, offset: Point): void {
    const arrow = ARROWS[event.key];
    if (
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      (!arrow && event.key !== 'Delete' && event.key !== 'Backspace')
    )
      return;
    event.preventDefault();
    const stride = step * (event.shiftKey ? STEPS_WITH_SHIFT : 1);
    put(handle, arrow ? moved(offset, { x: stride * arrow.x, y: stride * arrow.y }) : HOME);
  }

  return (
    <>
      {handles.map((handle) => {
        const offset = offsets.get(handle.id) ?? HOME;
        const { x, y } = toScreen(viewport, handle.home.x + offset.x, handle.home.y + offset.y);
        return (
          <button
            key={handle.id}
            ref={keepFromPanning}
            type="button"
            className="handle"
            style={{ left: x, top: y, '--tone': TONES[handle.tone] } as CSSProperties}
            title={handle.label}
            aria-label={`${handle.label}, moved by ${describeOffset(offset.x, offset.y)}`}
            onPointerDown={(event) => begin(event, offset)}
            onPointerMove={(event) => drag(event, handle)}
            onLostPointerCapture={() => (grip.current = undefined)}
            onClick={(event) => event.stopPropagation()}
            onKeyDown={(event) => press(event, handle, offset)}
          />
        );
      })}
    </>
  );
}
