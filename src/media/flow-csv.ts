/** A dense field as a table. The column names carry the units. */
import { concatenate } from '../core/entropy/bits.ts';
import type { Flow } from '../core/picture/flow.ts';

export function writeFlowCsv({ width, height, dx, dy }: Flow): Uint8Array {
  const encoder = new TextEncoder();
  const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;
  const lines = (y: number): string =>
    Array.from(
      { length: width },
      (_, x) => `${x},${y},${rounded(dx[y * width + x])},${rounded(dy[y * width + x])}\n`,
    ).join('');
  return concatenate([
    encoder.encode('x_px,y_px,dx_px,dy_px\n'),
    ...Array.from({ length: height }, (_, y) => encoder.encode(lines(y))),
  ]);
}
