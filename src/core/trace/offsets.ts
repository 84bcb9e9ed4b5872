/** How far the user has dragged each handle of a layer, as the text of a setting: "chin:0,3 mouth:-1.5,2". */
import { InputError } from '../input-error.ts';
import type { Point } from '../picture/geometry.ts';

export type Offsets = ReadonlyMap<string, Point>;

const ENTRY = /^([\w-]+):([-+]?\d{1,5}(?:\.\d+)?),([-+]?\d{1,5}(?:\.\d+)?)$/;

function entriesOf(text: string): string[] {
  return text.split(/[\s;]+/).filter((entry) => entry !== '');
}

/** Skips what it cannot read. */
export function readableOffsets(text: string): Offsets {
  return new Map(
    entriesOf(text).flatMap((entry) => {
      const match = ENTRY.exec(entry);
      return match ? [[match[1], { x: Number(match[2]), y: Number(match[3]) }] as const] : [];
    }),
  );
}

/** `name` is how an error refers to the setting. */
export function parseOffsets(name: string, text: string): Offsets {
  const bad = entriesOf(text).find((entry) => !ENTRY.test(entry));
  if (bad !== undefined)
    throw new InputError(`${name} must be entries like "id:3,-2" with spaces between them, not "${bad}"`);
  return readableOffsets(text);
}

/** The text with one handle's offset changed. A handle at home has no entry. */
export function withOffset(text: string, id: string, offset: Point): string {
  return [...new Map(readableOffsets(text)).set(id, offset)]
    .filter(([, { x, y }]) => x !== 0 || y !== 0)
    .map(([key, { x, y }]) => `${key}:${x},${y}`)
    .join(' ');
}

export function moved(home: Point, offset: Point | undefined): Point {
  return offset ? { x: home.x + offset.x, y: home.y + offset.y } : home;
}
