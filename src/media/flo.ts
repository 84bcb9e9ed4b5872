/** Middlebury's `.flo`: "PIEH", width, height, and then dx and dy of each pixel, all little-endian. */
import { InputError } from '../core/input-error.ts';
import { checkSize } from '../core/picture/clip.ts';
import { createFlow, type Flow } from '../core/picture/flow.ts';
import { readText, viewOf, type ByteSource } from './byte-source.ts';

const MAGIC = 'PIEH';
const HEADER_BYTES = 12;
/** Components above this mean that the vector is unknown. */
const UNKNOWN_ABOVE = 1e9;

export function readFlo(source: ByteSource): Flow {
  if (source.size < HEADER_BYTES || readText(source, 0, MAGIC.length) !== MAGIC) {
    throw new InputError(`${source.name} is not a .flo file: it does not start with ${MAGIC} and a size`);
  }
  const header = viewOf(source.read(0, HEADER_BYTES));
  const size = { width: header.getInt32(4, true), height: header.getInt32(8, true) };
  checkSize(size, source.name);
  const length = 8 * size.width * size.height;
  if (source.size < HEADER_BYTES + length) throw new InputError(`${source.name} is cut short`);
  const body = viewOf(source.read(HEADER_BYTES, length));
  const flow = createFlow(size);
  for (let i = 0; i < flow.dx.length; i++) {
    const dx = body.getFloat32(8 * i, true);
    const dy = body.getFloat32(8 * i + 4, true);
    const isKnown = Math.abs(dx) <= UNKNOWN_ABOVE && Math.abs(dy) <= UNKNOWN_ABOVE;
    flow.dx[i] = isKnown ? dx : NaN;
    flow.dy[i] = isKnown ? dy : NaN;
  }
  return flow;
}

export function writeFlo({ width, height, dx, dy }: Flow): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_BYTES + 8 * dx.length);
  bytes.set(new TextEncoder().encode(MAGIC));
  const view = viewOf(bytes);
  view.setInt32(4, width, true);
  view.setInt32(8, height, true);
  const stored = (component: number): number => (Number.isNaN(component) ? 10 * UNKNOWN_ABOVE : component);
  for (let i = 0; i < dx.length; i++) {
    view.setFloat32(HEADER_BYTES + 8 * i, stored(dx[i]), true);
    view.setFloat32(HEADER_BYTES + 8 * i + 4, stored(dy[i]), true);
  }
  return bytes;
}
