/** Constrained Delaunay triangulation of points with whole coordinates, whose result depends on nothing but its input. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Point } from '../../../picture/geometry.ts';

/** Indices of nodes. */
export type Edge = readonly [number, number];
/** Clockwise on screen, so `doubleArea` is positive. */
export type Triangle = readonly [number, number, number];

export interface Triangulation {
  readonly triangles: readonly Triangle[];
  /** The wanted edges that could be kept. */
  readonly constraints: readonly Edge[];
}

export function doubleArea(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Four points on one circle have two Delaunay diagonals. This takes the one from the point that is first in raster order. */
class TieBreaker extends Constrainautor {
  protected override inCircle(apex: number, from: number, to: number, across: number): boolean {
    if (super.inCircle(apex, from, to, across)) return true;
    if (super.inCircle(apex, to, from, across)) return false;
    const { coords } = this.del;
    const [first] = [apex, from, to, across].sort(
      (a, b) => coords[2 * a + 1] - coords[2 * b + 1] || coords[2 * a] - coords[2 * b],
    );
    return first === apex || first === across;
  }
}

function liesBetween(point: Point, a: Point, b: Point): boolean {
  return (
    doubleArea(a, b, point) === 0 && (point.x - a.x) * (point.x - b.x) + (point.y - a.y) * (point.y - b.y) < 0
  );
}

function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  return doubleArea(a, b, c) * doubleArea(a, b, d) < 0 && doubleArea(c, d, a) * doubleArea(c, d, b) < 0;
}

/** The indices of the nodes that do not repeat an earlier one's place. */
function distinct(nodes: readonly Point[]): number[] {
  const seen = new Set<string>();
  return nodes.flatMap(({ x, y }, index) => (seen.size < seen.add(`${x},${y}`).size ? index : []));
}

/** Repeated nodes are left out, and so are edges that cross an earlier one or run through a node. Nodes in one line give no triangle. */
export function triangulate(nodes: readonly Point[], wanted: readonly Edge[] = []): Triangulation {
  const used = distinct(nodes);
  const delaunay = new Delaunator(used.flatMap((index) => [nodes[index].x, nodes[index].y]));
  if (delaunay.triangles.length === 0) return { triangles: [], constraints: [] };
  const mesh = new TieBreaker(delaunay);
  const slots = new Map(used.map((index, slot) => [index, slot]));
  for (const slot of mesh.untriangulatedPoints()) slots.delete(used[slot]);
  const constraints: Edge[] = [];
  for (const edge of wanted) {
    const [from, to] = edge.map((end) => slots.get(end));
    if (from === undefined || to === undefined || from === to) continue;
    const [a, b] = [nodes[edge[0]], nodes[edge[1]]];
    if (
      nodes.some((node) => liesBetween(node, a, b)) ||
      constraints.some(([c, d]) => crosses(a, b, nodes[c], nodes[d]))
    )
      continue;
    mesh.constrainOne(from, to);
    constraints.push(edge);
  }
  mesh.delaunify(true);
  const triangles: Triangle[] = [];
  for (let at = 0; at < delaunay.triangles.length; at += 3) {
    const corners = [2, 1, 0].map((k) => used[delaunay.triangles[at + k]]);
    const first = corners.indexOf(Math.min(...corners));
    triangles.push([corners[first], corners[(first + 1) % 3], corners[(first + 2) % 3]]);
  }
  return { triangles: triangles.sort((a, b) => a[0] - b[0] || a[1] - b[1]), constraints };
}

/** Every side once. */
export function edgesOf(triangles: readonly Triangle[]): Edge[] {
  const sides = triangles.flatMap(([a, b, c]): Edge[] => [
    [a, b],
    [b, c],
    [c, a],
  ]);
  return [
    ...new Map(
      sides.map(([a, b]): [string, Edge] => [`${Math.min(a, b)},${Math.max(a, b)}`, [a, b]]),
    ).values(),
  ];
}
