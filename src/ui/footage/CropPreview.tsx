import { useRef, type PointerEvent, type ReactElement } from 'react';
import { clamp, gridOver, type Point, type Rect, type Size } from '../../core/picture/geometry.ts';
import type { Picture } from '../../core/picture/picture.ts';
import { Drawing } from '../controls/Drawing.tsx';
import { drawRaster } from '../layers/canvas.ts';
import { pictureRaster } from '../layers/picture.tsx';

interface Props {
  readonly picture: Picture;
  /** The room that it may take. */
  readonly room: Size;
  /** The part that will be used. The rest is dimmed. */
  readonly kept?: Rect;
  /** A click without a drag gives no crop. */
  readonly onCrop: (crop: Rect | undefined) => void;
}

const SMALLEST_CROP = 8;

/** A whole picture, on which a crop can be dragged. */
export function CropPreview({ picture, room, kept, onCrop }: Props): ReactElement {
  const anchor = useRef<Point>(undefined);
  const scale = Math.min(room.width / picture.width, room.height / picture.height);
  const viewport = {
    width: picture.width * scale,
    height: picture.height * scale,
    scale,
    origin: { x: 0, y: 0 },
  };

  /** On even coordinates, where a crop must start. */
  function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    const snap = (offset: number, limit: number): number =>
      clamp(2 * Math.round(offset / scale / 2), 0, limit & ~1);
    return { x: snap(clientX - left, picture.width), y: snap(clientY - top, picture.height) };
  }

  function drag(event: PointerEvent): void {
    const [from, to] = [anchor.current, pointOf(event)];
    if (!from) return;
    const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
    const crop = { x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), width, height };
    onCrop(Math.min(width, height) >= SMALLEST_CROP ? crop : undefined);
  }

  const isPart = kept && (kept.width < picture.width || kept.height < picture.height);
  return (
    <div
      className="crop-preview"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        anchor.current = pointOf(event);
        drag(event);
      }}
      onPointerMove={drag}
      onLostPointerCapture={() => (anchor.current = undefined)}
    >
      <Drawing
        size={viewport}
        label="The first frame"
        draw={(context) => drawRaster(context, pictureRaster(picture), gridOver(picture, 1), viewport)}
      />
      {isPart && (
        <div
          className="kept"
          style={{
            left: kept.x * scale,
            top: kept.y * scale,
            width: kept.width * scale,
            height: kept.height * scale,
          }}
        />
      )}
    </div>
  );
}
