/** The geometry of a vector field's arrows, for the canvas and for SVG alike. */
import type { VectorLayer } from '../../core/trace/layers.ts';
import { forEachVisibleCell } from './canvas.ts';
import type { Scene } from './renderer.ts';

/** Arrows stand at least this many screen pixels apart; a denser field is thinned. */
const CLOSEST_BLOCKS = 8;
const CLOSEST_PIXELS = 16;
const GAINS = [0.25, 0.5, 1, 2, 3, 4, 8];

export interface ArrowScale {
  /** Every nth vector is drawn. */
  readonly stride: number;
  /** How many times their true length they are drawn. */
  readonly gain: number;
}

/** A round length that most vectors of these fields stay below. Rounding keeps it steady from frame to frame. */
export function reachOf(layers: readonly VectorLayer[]): number {
  const longOnes = layers.map(({ dx, dy }) => {
    const lengths: number[] = [];
    const step = 2 * Math.floor(dx.length / 2000) + 1;
    for (let i = 0; i < dx.length; i += step) if (dx[i] || dy[i]) lengths.push(Math.hypot(dx[i], dy[i]));
    return Float32Array.from(lengths).sort()[Math.floor(0.85 * lengths.length)] ?? 0;
  });
  return 2 ** Math.ceil(Math.log2(Math.max(2, ...longOnes)));
}

export function arrowScaleOf({ grid }: VectorLayer, { viewport, style }: Scene): ArrowScale {
  const closest = (grid.cell === 1 ? CLOSEST_PIXELS : CLOSEST_BLOCKS) * style.weight;
  const stride = Math.ceil(closest / (grid.cell * viewport.scale));
  // The gain does not depend on the grid, so that fields of different density can be compared. Zooming in lowers it.
  const wanted = Math.min((grid.width / 14) * viewport.scale, 56) / (style.reach * viewport.scale);
  const gain = GAINS.findLast((candidate) => candidate <= wanted) ?? GAINS[0];
  return { stride, gain: style.reach <= 16 ? Math.max(1, gain) : gain };
}

/** SVG path data in screen pixels. A vector too short for an arrow is a dot. */
export function arrowsPath(layer: VectorLayer, scene: Scene): string {
  const { stride, gain } = arrowScaleOf(layer, scene);
  const parts: string[] = [];
  const round = (value: number): number => Math.round(10 * value) / 10;
  forEachVisibleCell(layer.grid, scene.viewport, stride, (index, x, y) => {
    const dx = layer.dx[index] * gain * scene.viewport.scale;
    const dy = layer.dy[index] * gain * scene.viewport.scale;
    const length = Math.hypot(dx, dy);
    if (Number.isNaN(length)) return;
    parts.push(`M${round(x)} ${round(y)}l${length < 0.5 ? 0.1 : round(dx)} ${round(dy)}`);
    if (length < 4) return;
    const head = Math.min(0.45, (4 * scene.style.weight) / length);
    const [backX, backY, sideX, sideY] = [-dx * head, -dy * head, -dy * head * 0.55, dx * head * 0.55];
    parts.push(
      `m${round(backX + sideX)} ${round(backY + sideY)}L${round(x + dx)} ${round(y + dy)}l${round(backX - sideX)} ${round(backY - sideY)}`,
    );
  });
  return parts.join('');
}
