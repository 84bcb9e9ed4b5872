/** Hexagonal matching on a triangle mesh: each node in turn moves to where the triangles around it match best, without folding one. */
import { heap } from '../../../kernels/kernels.ts';
import type { Point } from '../../../picture/geometry.ts';
import { matchNode, type Bargain, type MovingNode } from '../hexagonal.ts';
import type { MeshMatcher, NodeWindow } from '../matcher.ts';
import { NO_TRIANGLE, type Cover } from './cover.ts';
import { doubleArea, type Triangle } from './triangulate.ts';

/** A node with the triangles around it. It has no window if they hold no pixel. */
export interface Star {
  readonly triangles: Triangle[];
  readonly window?: NodeWindow;
}

/** The windows live in the kernels' heap, so make and use them inside `heap.scope`. */
export function starsOf({ width, height, triangles, owners, weights }: Cover, nodeCount: number): Star[] {
  const forEachShare = (visit: (node: number, x: number, y: number, weight: number) => void): void => {
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        if (owners[i] !== NO_TRIANGLE)
          for (let k = 0; k < 3; k++) visit(triangles[owners[i]][k], x, y, weights[3 * i + k]);
      }
    }
  };
  const [lefts, tops, rights, bottoms] = [width, height, -1, -1].map((start) =>
    new Int32Array(nodeCount).fill(start),
  );
  forEachShare((node, x, y) => {
    if (x < lefts[node]) lefts[node] = x;
    if (x > rights[node]) rights[node] = x;
    if (y < tops[node]) tops[node] = y;
    bottoms[node] = y;
  });
  const strides = rights.map((right, node) => (right < 0 ? 0 : (right - lefts[node] + 4) & ~3));
  const starts = new Int32Array(nodeCount + 1);
  strides.forEach(
    (stride, node) => (starts[node + 1] = starts[node] + stride * (bottoms[node] - tops[node] + 1)),
  );
  const address = heap.allocate(4 * starts[nodeCount]);
  const shares = heap.float32(address, starts[nodeCount]).fill(0);
  forEachShare(
    (node, x, y, weight) =>
      (shares[starts[node] + (y - tops[node]) * strides[node] + x - lefts[node]] = weight),
  );

  const stars = Array.from(strides, (stride, node): Star => ({
    triangles: [],
    window:
      stride === 0
        ? undefined
        : {
            x: lefts[node],
            y: tops[node],
            width: stride,
            height: bottoms[node] - tops[node] + 1,
            weights: address + 4 * starts[node],
            stride,
          },
  }));
  for (const triangle of triangles) for (const corner of triangle) stars[corner].triangles.push(triangle);
  return stars;
}

/** What a node's vector costs, and which others are worth a try. */
export type NodeTerms = Pick<MovingNode, 'cheapest' | 'bits'> & { readonly guesses: readonly Point[] };

/** Changes `vectors`, which are in steps and must be those that the matcher predicts with. Gives how many nodes moved. */
export function sweepNodes(
  matcher: MeshMatcher,
  nodes: readonly Point[],
  stars: readonly Star[],
  vectors: Point[],
  bargain: Bargain,
  termsOf: (node: number) => NodeTerms,
): number {
  const matchOf = (node: number, { x, y }: Point): Point => ({
    x: nodes[node].x + bargain.precision * x,
    y: nodes[node].y + bargain.precision * y,
  });
  let moves = 0;
  stars.forEach(({ triangles, window }, node) => {
    if (!window) return;
    const areaWith = ([a, b, c]: Triangle, vector: Point): number =>
      doubleArea(
        matchOf(a, a === node ? vector : vectors[a]),
        matchOf(b, b === node ? vector : vectors[b]),
        matchOf(c, c === node ? vector : vectors[c]),
      );
    // A triangle that starts out folded may stay so, but get no worse.
    const allows = (x: number, y: number): boolean =>
      triangles.every(
        (triangle) =>
          areaWith(triangle, { x, y }) > 0 ||
          areaWith(triangle, { x, y }) >= areaWith(triangle, vectors[node]),
      );
    const { guesses, cheapest, bits } = termsOf(node);
    const found = matchNode(
      matcher,
      { window, vector: vectors[node], cheapest, bits, allows },
      bargain,
      guesses,
    );
    moves += Number(found !== vectors[node]);
    vectors[node] = found;
  });
  return moves;
}
