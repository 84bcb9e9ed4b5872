/** Finds each point of a scatter a place for its label that is clear of the other points and labels. */
import type { Point, Rect } from '../../core/picture/geometry.ts';

/** Of the axis type, in screen pixels. */
const LETTER_WIDTH = 5.6;
const LINE_HEIGHT = 11;
const GAP = 6;

function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The middle of each label's left edge, or undefined where there is no room. */
export function placeLabels(
  points: readonly (Point & { readonly label: string })[],
  room: Rect,
): (Point | undefined)[] {
  const taken: Rect[] = points.map(({ x, y }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 }));
  const isFree = (box: Rect): boolean =>
    box.x >= room.x &&
    box.x + box.width <= room.x + room.width &&
    box.y >= room.y &&
    box.y + box.height <= room.y + room.height &&
    !taken.some((other) => overlap(box, other));
  return points.map(({ x, y, label }) => {
    const width = LETTER_WIDTH * label.length;
    const beside = [0, -0.6, 0.6].flatMap((lines) => [x + GAP, x - GAP - width].map((left) => [left, lines]));
    const over = [-1, 1].flatMap((lines) =>
      [x - width / 2, x - GAP, x + GAP - width].map((left) => [left, lines]),
    );
    const box = [...beside, ...over]
      .map(([left, lines]) => ({ x: left, y: y + (lines - 0.5) * LINE_HEIGHT, width, height: LINE_HEIGHT }))
      .find(isFree);
    if (box) taken.push(box);
    return box && { x: box.x, y: box.y + LINE_HEIGHT / 2 };
  });
}
