/** Directional interpolation (textbook, 17.5.3.1): classify the edges around a hole, interpolate along each, and mix. */
import type { Point, Rect } from '../picture/geometry.ts';
import type { Plane } from '../picture/picture.ts';

/** Steps along eight directions, which are about 22° apart. */
// prettier-ignore
const DIRECTIONS: readonly Point[] = [[1, 0], [1, 0.5], [1, 1], [0.5, 1], [0, 1], [-0.5, 1], [-1, 1], [-1, 0.5]].map(([x, y]) => ({ x, y }));
const LENGTHS = DIRECTIONS.map(({ x, y }) => Math.sqrt(x * x + y * y));

/** Edges vote from so far around the hole, if Sobel's operator gives them this much. */
const BAND = 6;
const WEAKEST_EDGE = 48;
const MOST_DIRECTIONS = 3;
/** A direction needs this share of the best one's votes. */
const RUNNER_UP = 0.5;
const LONGEST_RAY = 40;

interface Edge {
  readonly direction: Point;
  readonly votes: number;
}

/** Each gradient votes, with its size, for the direction at right angles to it, if a line that way meets the area. */
function classifyEdges({ data, width, height }: Plane, holes: Uint8Array, area: Rect): Edge[] {
  const votes = DIRECTIONS.map(() => 0);
  const centre = { x: area.x + (area.width - 1) / 2, y: area.y + (area.height - 1) / 2 };
  for (let y = Math.max(1, area.y - BAND); y < Math.min(height - 1, area.y + area.height + BAND); y++) {
    for (let x = Math.max(1, area.x - BAND); x < Math.min(width - 1, area.x + area.width + BAND); x++) {
      const at = y * width + x;
      const [up, down] = [at - width, at + width];
      if (holes[up - 1] || holes[up + 1] || holes[down - 1] || holes[down + 1]) continue;
      const gx =
        data[up + 1] + 2 * data[at + 1] + data[down + 1] - data[up - 1] - 2 * data[at - 1] - data[down - 1];
      const gy =
        data[down - 1] + 2 * data[down] + data[down + 1] - data[up - 1] - 2 * data[up] - data[up + 1];
      const size = Math.sqrt(gx * gx + gy * gy);
      if (size < WEAKEST_EDGE) continue;
      const slopes = DIRECTIONS.map((step, i) => Math.abs(gx * step.x + gy * step.y) / LENGTHS[i]);
      const best = slopes.indexOf(Math.min(...slopes));
      const step = DIRECTIONS[best];
      const miss = Math.abs((x - centre.x) * step.y - (y - centre.y) * step.x);
      if (2 * miss <= area.width * Math.abs(step.y) + area.height * Math.abs(step.x)) votes[best] += size;
    }
  }
  const least = RUNNER_UP * Math.max(...votes);
  return DIRECTIONS.map((direction, i) => ({ direction, votes: votes[i] }))
    .filter((edge) => edge.votes > least)
    .sort((a, b) => b.votes - a.votes)
    .slice(0, MOST_DIRECTIONS);
}

/** The first good sample from a place on, and the steps to it. */
function rayFrom(
  { data, width, height }: Plane,
  holes: Uint8Array,
  x: number,
  y: number,
  dx: number,
  dy: number,
): [number, number] | undefined {
  for (let steps = 1; steps <= LONGEST_RAY; steps++) {
    const [left, top] = [Math.floor(x + steps * dx), Math.floor(y + steps * dy)];
    const [right, bottom] = [Math.ceil(x + steps * dx), Math.ceil(y + steps * dy)];
    if (left < 0 || top < 0 || right >= width || bottom >= height) break;
    const [first, second] = [top * width + left, bottom * width + right];
    if (!holes[first] && !holes[second]) return [(data[first] + data[second]) / 2, steps];
  }
  return undefined;
}

/** Gives the directions that it used. A sample keeps its value if none of them has good samples on both its sides. */
export function fillAlongEdges(plane: Plane, { data: holes }: Plane, area: Rect): Point[] {
  const edges = classifyEdges(plane, holes, area);
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      let [sum, weight] = [0, 0];
      for (const { direction, votes } of edges) {
        const ahead = rayFrom(plane, holes, x, y, direction.x, direction.y);
        const behind = ahead && rayFrom(plane, holes, x, y, -direction.x, -direction.y);
        if (!ahead || !behind) continue;
        sum += (votes * (ahead[0] * behind[1] + behind[0] * ahead[1])) / (ahead[1] + behind[1]);
        weight += votes;
      }
      if (weight > 0) plane.data[y * plane.width + x] = Math.round(sum / weight);
    }
  }
  return edges.map(({ direction }) => direction);
}
