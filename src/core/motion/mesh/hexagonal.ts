/**
 * One step of hexagonal matching (Nakaya and Harashima, 1994): a node moves while its neighbours stay, to where the error of
 * the patches around it plus λ times its bits is least (Hu, equation 7.9). The picture's gradient proposes the moves to try.
 */
import { clamp, type Point } from '../../picture/geometry.ts';
import type { MeshMatcher, NodeWindow, Slopes } from './matcher.ts';
import { LONGEST_VECTOR } from './vector-coding.ts';

/** Vectors are whole numbers of steps. */
export interface MovingNode {
  readonly window: NodeWindow;
  readonly vector: Point;
  /** The vector that takes the fewest bits. */
  readonly cheapest: Point;
  bits(x: number, y: number): number;
  /** False for a vector that would fold the mesh. */
  allows?(x: number, y: number): boolean;
}

export interface Bargain {
  /** The error that one bit is worth, as a SAD. */
  readonly lambda: number;
  /** The step of the vectors, in pixels. */
  readonly precision: number;
}

/** How far the gradient is trusted, in pixels. */
const REACH = 2;
const MOST_MOVES = 4;
/** Keeps a node in a flat area from running off. */
const DAMPING = 0.05;

function changeAfter({ pullX, pullY, xx, xy, yy }: Slopes, dx: number, dy: number): number {
  return dx * (xx * dx + 2 * xy * dy - 2 * pullX) + dy * (yy * dy - 2 * pullY);
}

/** The vector that is best if the error is quadratic, unless that is the present one. */
function propose(
  node: MovingNode,
  from: Point,
  slopes: Slopes,
  { lambda, precision }: Bargain,
): Point | undefined {
  const { pullX, pullY, xx, xy, yy } = slopes;
  const reach = REACH / precision;
  const [a, c] = [xx + DAMPING, yy + DAMPING];
  let best: Point | undefined;
  let least = lambda * node.bits(from.x, from.y);
  const consider = (stepsX: number, stepsY: number): void => {
    const x = from.x + clamp(Math.round(stepsX), -reach, reach);
    const y = from.y + clamp(Math.round(stepsY), -reach, reach);
    const [dx, dy] = [(x - from.x) * precision, (y - from.y) * precision];
    const change = changeAfter(slopes, dx, dy);
    if (change >= least) return;
    const cost = change + lambda * node.bits(x, y);
    if (cost < least && node.allows?.(x, y) !== false) [best, least] = [{ x, y }, cost];
  };
  const determinant = (a * c - xy * xy) * precision;
  const [freeX, freeY] = [(c * pullX - xy * pullY) / determinant, (a * pullY - xy * pullX) / determinant];
  const [homeX, homeY] = [node.cheapest.x - from.x, node.cheapest.y - from.y];
  consider(freeX, freeY);
  consider(freeX / 2, freeY / 2);
  consider(freeX - Math.sign(freeX - homeX), freeY);
  consider(freeX, freeY - Math.sign(freeY - homeY));
  // Along an edge, one component can stay at its cheapest.
  consider(homeX, (pullY / precision - xy * homeX) / c);
  consider((pullX / precision - xy * homeY) / a, homeY);
  consider(homeX, homeY);
  return best;
}

/** Moves the node in the matcher, and gives its new vector: the same object if it stayed. `guesses` are tried first. */
export function matchNode(
  matcher: MeshMatcher,
  node: MovingNode,
  bargain: Bargain,
  guesses: readonly Point[] = [],
): Point {
  const { lambda, precision } = bargain;
  let { vector } = node;
  let slopes = matcher.slopes(node.window);
  const accepts = ({ x, y }: Point): boolean => {
    if ((x === vector.x && y === vector.y) || !(Math.max(Math.abs(x), Math.abs(y)) <= LONGEST_VECTOR))
      return false;
    const allowance = slopes.cost + lambda * (node.bits(vector.x, vector.y) - node.bits(x, y));
    const [dx, dy] = [(x - vector.x) * precision, (y - vector.y) * precision];
    // Within a pixel, the gradient is good enough to rule a move out.
    const isHopeless =
      Math.max(Math.abs(dx), Math.abs(dy)) <= 1 && slopes.cost + changeAfter(slopes, dx, dy) / 2 > allowance;
    if (
      allowance <= 0 ||
      isHopeless ||
      node.allows?.(x, y) === false ||
      matcher.costAfter(node.window, dx, dy) >= allowance
    )
      return false;
    matcher.move(node.window, dx, dy);
    vector = { x, y };
    slopes = matcher.slopes(node.window);
    return true;
  };
  accepts(node.cheapest);
  guesses.forEach(accepts);
  for (let moves = 0; moves < MOST_MOVES; moves++) {
    const proposal = propose(node, vector, slopes, bargain);
    if (!proposal) break;
    const halfway = {
      x: vector.x + Math.trunc((proposal.x - vector.x) / 2),
      y: vector.y + Math.trunc((proposal.y - vector.y) / 2),
    };
    if (!accepts(proposal) && !accepts(halfway)) break;
  }
  return vector;
}
