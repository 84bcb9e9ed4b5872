/** The motion of a triangle mesh, level by level, under a price for bits (Hu, sections 5.3.2 and 7.2.2.1). */
import { heap } from '../../../kernels/kernels.ts';
import type { Flow } from '../../../picture/flow.ts';
import { clamp, type Point } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Raster } from '../../../picture/raster.ts';
import type { Bargain } from '../hexagonal.ts';
import { MeshMatcher, type Target } from '../matcher.ts';
import { AT_REST, expectedBits, inSteps } from '../vector-coding.ts';
import { flowThrough } from './cover.ts';
import { LEVELS, type MeshNode, type TriangleMesh } from './mesh.ts';
import { predictedFrom, predictorsOf } from './motion-coding.ts';
import { starsOf, sweepNodes, type NodeTerms } from './sweep.ts';

export interface Reference {
  readonly luma: Raster;
  /** A first guess at the motion towards it. */
  readonly start: Flow;
}

export interface MatchedLevel {
  /** For each reference and node, in steps. */
  readonly vectors: readonly Point[][];
  /** The error that is left, on the scale of a SAD. */
  readonly cost: number;
}

export interface TriangleSettings extends Bargain {
  /** The most visits to each node on each level. */
  readonly passes: number;
}

/** The flow at a node, in steps. Of the four pixels around it, one of the object's is taken if there is any. */
export function vectorNear(
  { width, height, dx, dy }: Flow,
  mask: Mask,
  node: Point,
  precision: number,
): Point {
  const around = [0, 1, 2, 3].map(
    (k) => clamp(node.y - (k >> 1), 0, height - 1) * width + clamp(node.x - (k & 1), 0, width - 1),
  );
  const at = around.find((i) => mask.data[i]) ?? around[0];
  return inSteps({ x: dx[at], y: dy[at] }, precision);
}

/** A vector pays for its own residual, and for those of the nodes up to `level` that are predicted from it. */
function pricing(
  nodes: readonly MeshNode[],
  predictors: readonly number[][],
  level: number,
): (vectors: Point[], node: number) => Omit<NodeTerms, 'guesses'> {
  const affected = nodes.map((_, node) => [node]);
  predictors.forEach(
    (sources, node) => nodes[node].level <= level && sources.forEach((source) => affected[source].push(node)),
  );
  return (vectors, node) => ({
    cheapest: predictedFrom(predictors[node], vectors),
    bits: (x, y) => {
      const kept = vectors[node];
      vectors[node] = { x, y };
      let bits = 0;
      for (const other of affected[node]) {
        const predicted = predictedFrom(predictors[other], vectors);
        bits += expectedBits(vectors[other].x - predicted.x, vectors[other].y - predicted.y);
      }
      vectors[node] = kept;
      return bits;
    },
  });
}

/** Each level starts from the motion of the one before, and then moves all its nodes. With two references, their mean is the prediction. */
export function matchLevels(
  mesh: TriangleMesh,
  target: Target,
  references: readonly Reference[],
  settings: TriangleSettings,
  levels = LEVELS,
): MatchedLevel[] {
  const { nodes } = mesh;
  const { precision } = settings;
  const predictors = predictorsOf(nodes);
  const guesses = references.map(({ start }) =>
    nodes.map((node) => vectorNear(start, target.mask, node, precision)),
  );
  const fields = references.map(() => nodes.map(() => AT_REST));
  return heap.scope(() => {
    const matchers = references.map(({ luma }) => new MeshMatcher(target, luma));
    return Array.from({ length: levels }, (_, level): MatchedLevel => {
      const { cover } = mesh.level(level);
      const stars = starsOf(cover, nodes.length);
      const priceOf = pricing(nodes, predictors, level);
      fields.forEach((vectors, side) => {
        nodes.forEach((node, index) => {
          if (node.level !== level) return;
          if (!stars[index].window) vectors[index] = predictedFrom(predictors[index], vectors);
          else if (level === 0) vectors[index] = guesses[side][index];
          else vectors[index] = inSteps(matchers[side].vectorAt(node), precision);
        });
        matchers[side].restart(flowThrough(cover, vectors, precision));
      });
      for (let pass = 0, moves = 1; pass < settings.passes && moves > 0; pass++) {
        moves = 0;
        matchers.forEach((matcher, side) => {
          matcher.aim(matchers.at(1 - side));
          moves += sweepNodes(matcher, nodes, stars, fields[side], settings, (node) => ({
            ...priceOf(fields[side], node),
            guesses: pass === 0 ? [guesses[side][node], AT_REST] : [],
          }));
        });
      }
      matchers[0].aim(matchers.at(1));
      return {
        vectors: fields.map((vectors) => [...vectors]),
        cost: matchers[0].slopes(matchers[0].everywhere).cost,
      };
    });
  });
}
