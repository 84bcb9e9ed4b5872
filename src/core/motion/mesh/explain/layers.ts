/** Meshes as layers. */
import type { Point } from '../../../picture/geometry.ts';
import type { MeshLayer, MeshNode, Tone } from '../../../trace/layers.ts';
import { counted } from '../../../trace/wording.ts';
import {
  isFree,
  leavesOf,
  nodePlace,
  vectorAt,
  type QuadLayout,
  type QuadMotion,
} from '../quadrangles/mesh.ts';
import type { TriangleMesh } from '../triangles/mesh.ts';
import { edgesOf, type Edge } from '../triangles/triangulate.ts';
import type { Square } from '../warp.ts';

export const LEVEL_TONES: readonly Tone[] = ['orange', 'blue', 'green', 'pink'];

/** `vectors` are in steps of `precision` pixels. */
export function triangleMeshLayer(
  title: string,
  mesh: TriangleMesh,
  level: number,
  vectors?: readonly Point[],
  precision = 1,
): MeshLayer {
  const { cover, constraints } = mesh.level(level);
  const nodes = mesh.nodes.map(({ x, y, level: own }, index): MeshNode =>
    own > level
      ? { x, y }
      : {
          x,
          y,
          class: own,
          vector: vectors && { x: precision * vectors[index].x, y: precision * vectors[index].y },
        },
  );
  return {
    kind: 'mesh',
    title,
    figure: counted(nodes.filter((node) => node.class !== undefined).length, 'node'),
    nodes,
    classes: LEVEL_TONES.map((tone, index) => ({ name: `level ${index}`, tone })),
    edges: edgesOf(cover.triangles),
    marked: { name: 'fixed edge', tone: 'yellow', edges: constraints },
  };
}

/** The cells, and the nodes that have an offset of their own towards the first reference. */
export function quadMeshLayer(title: string, layout: QuadLayout, motion: QuadMotion): MeshLayer {
  const [field] = motion.fields;
  const nodes: MeshNode[] = [];
  const sidesOf = ({ x, y, side }: Square): Edge[] => {
    const first = nodes.length;
    nodes.push({ x, y }, { x: x + side, y }, { x: x + side, y: y + side }, { x, y: y + side });
    return [0, 1, 2, 3].map((k) => [first + k, first + ((k + 1) & 3)]);
  };
  const leaves = leavesOf(layout, motion);
  const edges = leaves.flatMap(sidesOf);
  const overlapped = field.overlapped.flatMap(sidesOf);
  layout.levels.forEach(({ grid }, level) =>
    field.offsets[level].forEach(({ x, y }, node) => {
      const place = nodePlace(grid, node);
      if (level === 0 ? isFree(layout, motion, level, node) : x || y)
        nodes.push({ ...place, class: level, vector: vectorAt(layout, field, place) });
    }),
  );
  return {
    kind: 'mesh',
    title,
    figure: counted(leaves.length, 'cell'),
    nodes,
    classes: layout.levels.map(({ grid }, level) => ({
      name: `${grid.cell} px grid`,
      tone: LEVEL_TONES[level],
    })),
    edges,
    marked: { name: 'overlapped', tone: 'yellow', edges: overlapped },
  };
}
