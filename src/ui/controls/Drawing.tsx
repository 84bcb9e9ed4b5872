import { useLayoutEffect, useRef, type CanvasHTMLAttributes, type ReactElement } from 'react';
import type { Size } from '../../core/picture/geometry.ts';
import { prepareCanvas } from '../layers/canvas.ts';

interface Props extends CanvasHTMLAttributes<HTMLCanvasElement> {
  readonly size: Size;
  /** For screen readers. Without it, the drawing counts as decoration. */
  readonly label?: string;
  /** Called whenever it, or the size, changes. */
  readonly draw: (context: CanvasRenderingContext2D) => void;
}

/** A canvas at the screen's resolution. */
export function Drawing({ size: { width, height }, label, draw, ...rest }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current && width > 0 && height > 0) draw(prepareCanvas(canvas.current, { width, height }));
  }, [draw, width, height]);
  return (
    <canvas
      ref={canvas}
      style={{ width, height }}
      role={label && 'img'}
      aria-label={label}
      aria-hidden={!label}
      {...rest}
    />
  );
}
