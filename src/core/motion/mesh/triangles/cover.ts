/** Which triangle each pixel belongs to. Within a triangle, motion is the affine blend of its three nodes' vectors. */
import { createFlow, type Flow } from '../../../picture/flow.ts';
import type { Point, Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import { doubleArea, type Triangle } from './triangulate.ts';

export const NO_TRIANGLE = -1;

export interface Cover extends Size {
  readonly triangles: readonly Triangle[];
  /** For each pixel. */
  readonly owners: Int32Array;
  /** For each pixel, the shares of its triangle's three nodes. */
  readonly weights: Float32Array;
}

/** Nodes are measured from pixel corners. Later triangles cover earlier ones, and those that are flat or folded over cover nothing. */
export function coverOf(
  { width, height }: Size,
  nodes: readonly Point[],
  triangles: readonly Triangle[],
): Cover {
  const owners = new Int32Array(width * height).fill(NO_TRIANGLE);
  const weights = new Float32Array(3 * width * height);
  triangles.forEach((triangle, index) => {
    const [a, b, c] = triangle.map((corner) => nodes[corner]);
    const area = doubleArea(a, b, c);
    if (!(area > 0)) return;
    const [left, right] = [
      Math.max(0, Math.floor(Math.min(a.x, b.x, c.x))),
      Math.min(width, Math.max(a.x, b.x, c.x)),
    ];
    const [top, bottom] = [
      Math.max(0, Math.floor(Math.min(a.y, b.y, c.y))),
      Math.min(height, Math.max(a.y, b.y, c.y)),
    ];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const centre = { x: x + 0.5, y: y + 0.5 };
        const first = doubleArea(b, c, centre);
        const second = doubleArea(c, a, centre);
        const third = doubleArea(a, b, centre);
        // The slack keeps rounding from opening a crack between two triangles.
        if (Math.min(first, second, third) < -1e-9) continue;
        const at = y * width + x;
        owners[at] = index;
        weights[3 * at] = first / area;
        weights[3 * at + 1] = second / area;
        weights[3 * at + 2] = third / area;
      }
    }
  });
  return { width, height, triangles, owners, weights };
}

/** Keeps the triangles that lie mostly in the object. Its pixels outside them move like the nearest pixel inside. */
export function coverObject(mask: Mask, nodes: readonly Point[], triangles: readonly Triangle[]): Cover {
  const { width, data } = mask;
  const { owners, weights } = coverOf(mask, nodes, triangles);
  const votes = new Int32Array(triangles.length);
  for (let i = 0; i < owners.length; i++) if (owners[i] !== NO_TRIANGLE) votes[owners[i]] += data[i] ? 1 : -1;

  const kept = triangles.flatMap((_, index) => (votes[index] >= 0 ? index : []));
  const numbers = new Int32Array(triangles.length).fill(NO_TRIANGLE);
  kept.forEach((index, number) => (numbers[index] = number));

  const queue = new Int32Array(owners.length);
  let [end, missing] = [0, 0];
  for (let i = 0; i < owners.length; i++) {
    if (owners[i] !== NO_TRIANGLE) owners[i] = numbers[owners[i]];
    if (owners[i] !== NO_TRIANGLE) queue[end++] = i;
    else missing += data[i];
  }
  const spread = (from: number, to: number): void => {
    if (owners[to] !== NO_TRIANGLE) return;
    owners[to] = owners[from];
    weights.copyWithin(3 * to, 3 * from, 3 * from + 3);
    missing -= data[to];
    queue[end++] = to;
  };
  for (let next = 0; next < end && missing > 0; next++) {
    const i = queue[next];
    if (i % width > 0) spread(i, i - 1);
    if ((i + 1) % width > 0) spread(i, i + 1);
    if (i >= width) spread(i, i - width);
    if (i + width < owners.length) spread(i, i + width);
  }
  for (let i = 0; i < owners.length; i++) if (!data[i]) owners[i] = NO_TRIANGLE;
  return { width, height: mask.height, triangles: kept.map((index) => triangles[index]), owners, weights };
}

/** The motion of every pixel, from the nodes' vectors times `scale`. There is none outside the triangles. */
export function flowThrough(cover: Cover, vectors: readonly Point[], scale = 1): Flow {
  const flow = createFlow(cover);
  const { triangles, owners, weights } = cover;
  for (let i = 0; i < owners.length; i++) {
    if (owners[i] === NO_TRIANGLE) continue;
    const triangle = triangles[owners[i]];
    const a = vectors[triangle[0]];
    const b = vectors[triangle[1]];
    const c = vectors[triangle[2]];
    flow.dx[i] = scale * (a.x + weights[3 * i + 1] * (b.x - a.x) + weights[3 * i + 2] * (c.x - a.x));
    flow.dy[i] = scale * (a.y + weights[3 * i + 1] * (b.y - a.y) + weights[3 * i + 2] * (c.y - a.y));
  }
  return flow;
}

/** Texture mapping: for each pixel under the mesh at `to`, the way back to where it was under the mesh at `from`. */
export function mapTexture(
  size: Size,
  from: readonly Point[],
  to: readonly Point[],
  triangles: readonly Triangle[],
): { flow: Flow; cover: Cover } {
  const cover = coverOf(size, to, triangles);
  return {
    cover,
    flow: flowThrough(
      cover,
      from.map(({ x, y }, node) => ({ x: x - to[node].x, y: y - to[node].y })),
    ),
  };
}
