/** Hexagonal matching on one level of a quadrangle mesh. A node's first offset also pays for the splits that it needs. */
import { heap } from '../../../kernels/kernels.ts';
import type { Point } from '../../../picture/geometry.ts';
import { matchNode, type Bargain } from '../hexagonal.ts';
import type { MeshMatcher, NodeWindow } from '../matcher.ts';
import { leapFor, SEED_SPACING, type Seed } from '../seeds.ts';
import { expectedBits, inSteps } from '../vector-coding.ts';
import { opposite, predictedOffset } from './coding.ts';
import { nodePlace, parentOf, parentsAround, type QuadLayout, type QuadMotion } from './mesh.ts';

/** About what a split takes: its flag, and the nodes that it frees but that stay at rest. */
const SPLIT_BITS = 6;
/** About what a leap must pay for. */
const LEAP_BITS = 15;

interface GridNode {
  readonly index: number;
  readonly place: Point;
  readonly window: NodeWindow;
  readonly parents: readonly number[];
}

/** The share of a node's motion that each pixel of the four cells around it takes. */
function tent(cell: number): Float32Array {
  const side = 2 * cell;
  const ramp = Float32Array.from({ length: side }, (_, k) => 1 - Math.abs(k + 0.5 - cell) / cell);
  const weights = new Float32Array(side * side);
  for (let y = 0; y < side; y++) for (let x = 0; x < side; x++) weights[y * side + x] = ramp[x] * ramp[y];
  return weights;
}

/** While it searches, `motion.splits` counts the offsets that need each split. Make and use it inside `heap.scope`. */
export class LevelSearch {
  private readonly nodes: GridNode[] = [];

  constructor(
    private readonly layout: QuadLayout,
    private readonly motion: QuadMotion,
    private readonly matchers: readonly MeshMatcher[],
    private readonly level: number,
  ) {
    const { grid } = layout.levels[level];
    const { cell } = grid;
    const weights = heap.store(tent(cell));

    for (let index = 0; index < (grid.columns + 1) * (grid.rows + 1); index++) {
      const place = nodePlace(grid, index);
      const [x, y] = [Math.max(0, place.x - cell), Math.max(0, place.y - cell)];
      const window = {
        x,
        y,
        width: (Math.min(grid.width, place.x + cell) - x + 3) & ~3,
        height: Math.min(grid.height, place.y + cell) - y,
        weights: weights + 4 * ((y - place.y + cell) * 2 * cell + x - place.x + cell),
        stride: 2 * cell,
      };
      const parents = parentsAround(layout, level, index);
      if (parents.length > 0) this.nodes.push({ index, place, window, parents });
    }
  }

  /** Adds `change` to the count of every split that the node needs. Gives how many of them nothing else needs. */
  private claim({ parents }: GridNode, change: number): number {
    let alone = 0;
    for (let parent of parents) {
      for (let level = this.level; level >= 0; level--) {
        const counts = this.motion.splits[level];
        if (counts[parent] === 0 || counts[parent] + change === 0) alone++;
        counts[parent] += change;
        if (level > 0) parent = parentOf(this.layout, level - 1, parent);
      }
    }
    return alone;
  }

  private set(side: number, node: GridNode, offset: Point): void {
    const offsets = this.motion.fields[side].offsets[this.level];
    const change = Number(isMoved(offset)) - Number(isMoved(offsets[node.index]));
    if (change !== 0) this.claim(node, change);
    offsets[node.index] = offset;
  }

  /** Sends nodes to where block matching points, whatever that does to their windows: their neighbours may yet follow. */
  leap(side: number, seeds: readonly Seed[], { lambda, precision }: Bargain): void {
    const { cell } = this.layout.levels[this.level].grid;
    if (cell < SEED_SPACING) return;
    const matcher = this.matchers[side];
    const leaps = this.nodes.map(({ place }) => {
      const near = seeds.filter(
        ({ x, y }) => Math.abs(x - place.x) <= cell / 2 && Math.abs(y - place.y) <= cell / 2,
      );
      return leapFor(near, matcher, place, lambda * LEAP_BITS);
    });
    this.nodes.forEach((node, index) => {
      const leap = leaps[index];
      if (!leap) return;
      const offset = inSteps(leap, precision);
      matcher.move(node.window, offset.x * precision, offset.y * precision);
      this.set(side, node, offset);
    });
  }

  /** Visits every node once, in raster order. */
  sweep(side: number, bargain: Bargain): void {
    const { motion, level } = this;
    const offsets = motion.fields[side].offsets[level];
    const others = motion.fields.at(1 - side)?.offsets[level];
    for (const node of this.nodes) {
      const vector = offsets[node.index];
      const change = isMoved(vector) ? -1 : 1;
      const splitBits = SPLIT_BITS * this.claim(node, change);
      this.claim(node, -change);
      const cheapest = predictedOffset(motion, side, level, node.index);
      const other = others?.[node.index];
      const follower = side === 0 && motion.mirrored[level] ? other : undefined;
      const bits = (x: number, y: number): number =>
        expectedBits(x - cheapest.x, y - cheapest.y) +
        (x || y ? splitBits : 0) +
        (follower ? expectedBits(x + follower.x, y + follower.y) : 0);
      const guesses = other && isMoved(other) ? [opposite(other)] : [];
      const found = matchNode(
        this.matchers[side],
        { window: node.window, vector, cheapest, bits },
        bargain,
        guesses,
      );
      if (found !== vector) this.set(side, node, found);
    }
  }

  /** Predicts the second side's offsets from the first's, if that looks cheaper. */
  chooseMirroring(): void {
    const [first, second] = this.motion.fields.map(({ offsets }) => offsets[this.level]);
    const saved = second.reduce(
      (sum, { x, y }, node) => sum + expectedBits(x, y) - expectedBits(x + first[node].x, y + first[node].y),
      0,
    );
    this.motion.mirrored[this.level] = saved > 0;
  }
}

function isMoved({ x, y }: Point): boolean {
  return x !== 0 || y !== 0;
}
